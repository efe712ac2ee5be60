package io.dovetail.core.data;

import io.dovetail.core.crs.ReferenceSystem;
import java.io.Serializable;
import java.util.List;

/**
 * A named column of a table or a result.
 *
 * @param system that of a geometry in a result or in one file; a table is asked for its own
 */
public record Field(String name, Type type, ReferenceSystem system) implements Serializable {
  public Field(String name, Type type) {
    this(name, type, ReferenceSystem.UNKNOWN);
  }

  public Field in(ReferenceSystem other) {
    return new Field(name, type, other);
  }

  public static List<Type> types(List<Field> fields) {
    return fields.stream().map(Field::type).toList();
  }
}
