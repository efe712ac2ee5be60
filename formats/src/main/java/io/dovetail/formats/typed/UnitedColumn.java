package io.dovetail.formats.typed;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.text.TypeGuess;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The columns of one name in a table's files, and the type that holds them all. */
final class UnitedColumn {
  private final String name;

  /** The first file with each type. */
  private final Map<Type, InputFile> types = new EnumMap<>(Type.class);

  UnitedColumn(String name) {
    this.name = name;
  }

  void add(Type type, InputFile file) {
    types.putIfAbsent(type, file);
  }

  boolean isUntyped() {
    return types.isEmpty();
  }

  Field field() {
    return new Field(name, widest().orElse(Type.VARCHAR));
  }

  Optional<String> warning() {
    return types.size() > 1 && types.containsKey(Type.VARCHAR)
        ? Optional.of(disagreement() + ", so the column is read as text")
        : Optional.empty();
  }

  /** Types that have nothing in common stop only a query that reads the column. */
  void requireReadable() {
    if (types.size() > 1 && widest().isEmpty()) {
      throw new UserException(
          disagreement() + "; read them as separate tables, and cast the column to one type");
    }
  }

  private Optional<Type> widest() {
    Set<Type> found = types.keySet();
    if (found.size() <= 1) {
      return found.stream().findFirst();
    }
    if (found.contains(Type.VARCHAR)) {
      return Optional.of(Type.VARCHAR);
    }
    if (found.stream().allMatch(Type::isNumeric)) {
      return Optional.of(found.contains(Type.DOUBLE) ? Type.DOUBLE : Type.DECIMAL);
    }
    if (found.stream().allMatch(Type::isInterval)) {
      return Optional.of(Type.INTERVAL_NS);
    }
    return found.stream().allMatch(type -> type == Type.DATE || type.isTimestamp())
        ? found.stream().reduce(TypeGuess::widen)
        : Optional.empty();
  }

  private String disagreement() {
    return types.entrySet().stream()
        .map(type -> type.getValue() + " (" + Excerpt.visible(name) + " " + type.getKey() + ")")
        .collect(Collectors.joining(" and ", "the files ", " differ in a column's type"));
  }
}
