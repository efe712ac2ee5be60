package io.dovetail.formats.parquet;

import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import java.io.IOException;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType;

/** The values of a page that are not NULL, decoded a vector at a time. */
interface PageValues {
  /**
   * A value that does not fit is thrown as a {@link BadValue}, with those before it in {@code
   * values}.
   */
  Column read(int count, ColumnBuilder values) throws IOException;

  /** For any encoding and type, value by value. */
  static PageValues of(ValuesReader reader, PrimitiveType stored) {
    return (count, values) -> {
      StoredValue value = new StoredValue(stored, values);
      for (int i = 0; i < count; i++) {
        switch (stored.getPrimitiveTypeName()) {
          case BOOLEAN -> value.addBoolean(reader.readBoolean());
          case INT32 -> value.addInt(reader.readInteger());
          case INT64 -> value.addLong(reader.readLong());
          case FLOAT -> value.addFloat(reader.readFloat());
          case DOUBLE -> value.addDouble(reader.readDouble());
          case INT96, BINARY, FIXED_LEN_BYTE_ARRAY -> value.addBinary(reader.readBytes());
        }
      }
      return values.build();
    };
  }
}
