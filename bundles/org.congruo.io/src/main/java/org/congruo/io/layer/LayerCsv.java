package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.corridor.Stationing;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;

/** Writes the patches of a comparison as a CSV table, in metres. */
public final class LayerCsv {
  private LayerCsv() {}

  public static void write(Path file, DeformationLayer layer, Progress progress)
      throws IOException {
    List<Field<PatchResult>> columns =
        LayerColumn.fieldsOf(layer.tolerance(), Stationing.of(layer));
    try (CsvWriter out = new CsvWriter(file, columns.stream().map(Field::name).toList())) {
      int done = 0;
      for (PatchResult row : layer.rows()) {
        progress.step("Writing the table", (double) done++ / layer.rows().size());
        for (Field<PatchResult> column : columns) {
          out.field(column.value().of(row));
        }
        out.endRow();
      }
    }
  }
}
