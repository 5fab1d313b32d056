package org.congruo.io.file;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/**
 * Reads and writes Java records as JSON. Points are written as arrays, keywords in lower case, and
 * non-finite numbers as null.
 */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModule(
              new SimpleModule()
                  .addDeserializer(Vector3.class, new PointReader())
                  .addSerializer(
                      Keyword.class, as((value, out) -> out.writeString(value.keyword())))
                  .addKeySerializer(
                      Keyword.class, as((value, out) -> out.writeFieldName(value.keyword())))
                  .addSerializer(
                      Path.class, as((value, out) -> out.writeString(Remote.textOf(value))))
                  .addSerializer(
                      Raw.class, as((value, out) -> out.writeRawValue(value.text().strip())))
                  .addSerializer(Double.class, as(Json::writeNumber))
                  .addSerializer(double.class, as(Json::writeNumber))
                  .addSerializer(
                      Vector3.class,
                      as((v, out) -> out.writeArray(new double[] {v.x(), v.y(), v.z()}, 0, 3))))
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .defaultPrettyPrinter(
              new DefaultPrettyPrinter(
                      Separators.createDefaultInstance()
                          .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                  .withObjectIndenter(new DefaultIndenter("  ", "\n")))
          .build();

  /** Marks a record component that is omitted from the JSON when it is null. */
  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public @interface OnlyIfSet {}

  /** Marks a component that is not part of the JSON. */
  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonIgnore
  public @interface Unwritten {}

  /** Text that is JSON already. */
  public record Raw(String text) {}

  private Json() {}

  public static String write(Object value) {
    try {
      return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("Not a JSON value: " + value.getClass(), e);
    }
  }

  /** Writes a large value without blanks and line breaks, and closes the stream. */
  public static void write(Object value, OutputStream out) throws IOException {
    MAPPER.writeValue(out, value);
  }

  public static <T> T read(InputStream in, Class<T> type) throws IOException {
    return MAPPER.readValue(in, type);
  }

  /** Reads what {@link #write} wrote, in this release or another. Unknown keys are passed over. */
  public static <T> T read(String text, Class<T> type) throws IOException {
    return MAPPER.readValue(text, type);
  }

  private static void writeNumber(Double value, JsonGenerator out) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumber(value);
    } else {
      out.writeNull();
    }
  }

  static final class PointReader extends JsonDeserializer<Vector3> {
    @Override
    public Vector3 deserialize(JsonParser in, DeserializationContext context) throws IOException {
      double[] xyz = context.readValue(in, double[].class);
      return xyz.length == 3
          ? new Vector3(xyz[0], xyz[1], xyz[2])
          : context.reportInputMismatch(this, "A point needs three coordinates");
    }
  }

  interface Form<T> {
    void write(T value, JsonGenerator out) throws IOException;
  }

  static <T> JsonSerializer<T> as(Form<T> form) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider provider)
          throws IOException {
        form.write(value, out);
      }
    };
  }
}
