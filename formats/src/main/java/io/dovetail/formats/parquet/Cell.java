package io.dovetail.formats.parquet;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.data.ColumnBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapKeyValueTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** One value in an assembled record: the {@code index}th of a group's field, or else NULL. */
record Cell(Group parent, int field, int index) {
  /** The index that stands for all the values of a repeated field, as a list. */
  private static final int ALL = -1;

  static Cell of(Group parent, int field) {
    boolean repeated = parent.getType().getType(field).isRepetition(Repetition.REPEATED);
    return new Cell(parent, field, repeated ? ALL : 0);
  }

  boolean isNull() {
    return index != ALL && parent.getFieldRepetitionCount(field) == 0;
  }

  boolean isList() {
    return index == ALL || (holdsRepeated() && logical() instanceof ListLogicalTypeAnnotation);
  }

  /** Some old writers give a map the annotation of its entries. */
  boolean isMap() {
    return index != ALL
        && holdsRepeated()
        && !type().asGroupType().getType(0).isPrimitive()
        && (logical() instanceof MapLogicalTypeAnnotation
            || logical() instanceof MapKeyValueTypeAnnotation);
  }

  /** The items of a list, or the entries of a map. */
  List<Cell> items() {
    Group holder = index == ALL ? parent : group();
    int repeated = index == ALL ? field : 0;
    boolean wrapped = index != ALL && isList() && wrapsItems();
    List<Cell> items = new ArrayList<>();
    for (int i = 0; i < holder.getFieldRepetitionCount(repeated); i++) {
      items.add(wrapped ? of(holder.getGroup(repeated, i), 0) : new Cell(holder, repeated, i));
    }
    return items;
  }

  /** The fields of a struct. */
  List<Cell> members() {
    Group group = group();
    return IntStream.range(0, group.getType().getFieldCount()).mapToObj(i -> of(group, i)).toList();
  }

  String name() {
    return type().getName();
  }

  boolean isPrimitive() {
    return index != ALL && type().isPrimitive();
  }

  /** A primitive, boxed as it would be in a column of its own. */
  Object value() {
    PrimitiveType stored = type().asPrimitiveType();
    ColumnBuilder one = new ColumnBuilder(StoredValue.typeOf(stored, false), 1);
    StoredValue value = new StoredValue(stored, one);
    switch (stored.getPrimitiveTypeName()) {
      case BOOLEAN -> value.addBoolean(parent.getBoolean(field, index));
      case INT32 -> value.addInt(parent.getInteger(field, index));
      case INT64 -> value.addLong(parent.getLong(field, index));
      case FLOAT -> value.addFloat(parent.getFloat(field, index));
      case DOUBLE -> value.addDouble(parent.getDouble(field, index));
      case INT96 -> value.addBinary(parent.getInt96(field, index));
      case BINARY, FIXED_LEN_BYTE_ARRAY -> value.addBinary(parent.getBinary(field, index));
    }
    return requireNonNull(one.build().get(0));
  }

  double ordinate() {
    if (isNull()) {
      return Double.NaN;
    }
    return type().asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE
        ? parent.getDouble(field, index)
        : ((Number) value()).doubleValue();
  }

  /** In the older layouts of a list, the repeated field is itself the item. */
  private boolean wrapsItems() {
    org.apache.parquet.schema.Type repeated = type().asGroupType().getType(0);
    return !repeated.isPrimitive()
        && repeated.asGroupType().getFieldCount() == 1
        && !repeated.asGroupType().getType(0).isRepetition(Repetition.REPEATED)
        && !repeated.getName().equals("array")
        && !repeated.getName().endsWith("_tuple");
  }

  private boolean holdsRepeated() {
    return !type().isPrimitive()
        && type().asGroupType().getFieldCount() == 1
        && type().asGroupType().getType(0).isRepetition(Repetition.REPEATED);
  }

  private @Nullable LogicalTypeAnnotation logical() {
    return type().getLogicalTypeAnnotation();
  }

  private org.apache.parquet.schema.Type type() {
    return parent.getType().getType(field);
  }

  private Group group() {
    return parent.getGroup(field, index);
  }
}
