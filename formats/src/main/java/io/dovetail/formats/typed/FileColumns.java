package io.dovetail.formats.typed;

import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.ColumnNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one file.
 *
 * @param untyped those whose type can only be NULL; they are VARCHAR among the fields
 */
public record FileColumns(List<Field> fields, Set<Integer> untyped) {
  /** With the names made fit for SQL. */
  public static FileColumns of(List<String> names, List<Type> types, Set<Integer> untyped) {
    List<Field> fields = new ArrayList<>();
    for (String name : ColumnNames.unique(names)) {
      fields.add(new Field(name, types.get(fields.size())));
    }
    return new FileColumns(List.copyOf(fields), Set.copyOf(untyped));
  }

  /** With the system that a function gives for the position of each geometry. */
  public FileColumns in(IntFunction<ReferenceSystem> systems) {
    return new FileColumns(
        IntStream.range(0, fields.size())
            .mapToObj(
                i ->
                    fields.get(i).type().isSpatial()
                        ? fields.get(i).in(systems.apply(i))
                        : fields.get(i))
            .toList(),
        untyped);
  }

  /** For the text that a result has under {@link TypedFile#CRS}. */
  public FileColumns inStated(IntFunction<@Nullable String> texts) {
    return in(i -> ReferenceSystem.stated(Objects.requireNonNullElse(texts.apply(i), "")));
  }

  /** The position of the column with values that has this name in any case, or -1. */
  int indexOf(String name) {
    String wanted = ColumnNames.fold(name);
    for (int i = 0; i < fields.size(); i++) {
      if (ColumnNames.fold(fields.get(i).name()).equals(wanted)) {
        return untyped.contains(i) ? -1 : i;
      }
    }
    return -1;
  }
}
