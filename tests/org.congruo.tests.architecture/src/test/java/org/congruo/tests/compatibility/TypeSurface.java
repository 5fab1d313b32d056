package org.congruo.tests.compatibility;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the API that a type offers to other packages, as lines that {@link Released} checks. */
record TypeSurface(Class<?> type) {
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

  static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & VISIBLE) != 0
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add((type.isInterface() ? "interface" : "class") + variables(type.getTypeParameters()));
    if (Modifier.isPublic(type.getModifiers())) {
      lines.add("is public");
    }
    List<Class<?>> family = family(type).distinct().toList();
    family.stream()
        .flatMap(
            one ->
                Stream.concat(
                    Stream.ofNullable(one.getGenericSuperclass()),
                    Arrays.stream(one.getGenericInterfaces())))
        .map(Type::getTypeName)
        .filter(name -> !name.startsWith("java.lang.constant.") && !name.endsWith("<E>"))
        .forEach(name -> lines.add("is a " + name));
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      String word = Modifier.isAbstract(type.getModifiers()) ? "super" : "new";
      offer(lines, constructor, word + parameters(constructor));
    }
    // List inherited members as if the type declared them. Moving a member to a supertype then does
    // not count as a breaking change.
    for (Class<?> owner : family) {
      if (owner.getName().startsWith("org.congruo.")) {
        Arrays.stream(owner.getDeclaredFields()).forEach(field -> addField(lines, field));
        Arrays.stream(owner.getDeclaredMethods()).forEach(method -> addMethod(lines, method));
      }
    }
    if (isOpen()) {
      lines.add("subtype");
      Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .forEach(method -> lines.add("subtype" + Released.REQUIRES + signature(method)));
    }
    return lines.stream()
        .map(line -> (type.getName() + " " + line).replaceAll("java\\.lang\\.(?=[A-Z])", ""))
        .toList();
  }

  private void addField(List<String> lines, Field field) {
    String text = field.getName() + ": " + field.getGenericType().getTypeName();
    offer(lines, field, text);
    if (!Modifier.isFinal(field.getModifiers())) {
      offer(lines, field, text + " can be set");
    }
  }

  private void addMethod(List<String> lines, Method method) {
    int modifiers = method.getModifiers();
    boolean notInherited =
        Modifier.isStatic(modifiers)
            && method.getDeclaringClass().isInterface()
            && method.getDeclaringClass() != type;
    if (notInherited || isOfObject(method)) {
      return;
    }
    offer(lines, method, signature(method));
    if (isOpen() && !Modifier.isStatic(modifiers) && !Modifier.isFinal(modifiers)) {
      offer(lines, method, signature(method) + " can be overridden");
    }
  }

  /**
   * Adds the API lines for a member. In an extensible class, both protected and public members get
   * a line that ends in "for subtypes". Making a protected member public then removes no line, and
   * does not count as a breaking change.
   */
  private void offer(List<String> lines, Member member, String text) {
    int modifiers = member.getModifiers();
    String line = text + (Modifier.isStatic(modifiers) ? " static" : "");
    if (!member.isSynthetic() && Modifier.isPublic(modifiers)) {
      lines.add(line);
    }
    if (!member.isSynthetic() && (modifiers & VISIBLE) != 0 && isOpen() && !type.isInterface()) {
      lines.add(line + " for subtypes");
    }
  }

  private boolean isOpen() {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> (constructor.getModifiers() & VISIBLE) != 0));
  }

  private static boolean isOfObject(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            other ->
                other.getName().equals(method.getName())
                    && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
  }

  private static Stream<Class<?>> family(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .flatMap(TypeSurface::family));
  }

  private static String signature(Method method) {
    return method.getName()
        + parameters(method)
        + ": "
        + method.getGenericReturnType().getTypeName();
  }

  private static String parameters(Executable executable) {
    String list = names(Arrays.stream(executable.getGenericParameterTypes()), ", ");
    String checked =
        names(
            Arrays.stream(executable.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown)),
            ", ");
    return variables(executable.getTypeParameters())
        + "("
        + (executable.isVarArgs() ? list.replaceAll("\\[]$", "...") : list)
        + ")"
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(one -> one.getName() + " extends " + names(Arrays.stream(one.getBounds()), " & "))
            .collect(Collectors.joining(", ", "<", ">"));
  }

  private static String names(Stream<? extends Type> types, String separator) {
    return types.map(Type::getTypeName).collect(Collectors.joining(separator));
  }
}
