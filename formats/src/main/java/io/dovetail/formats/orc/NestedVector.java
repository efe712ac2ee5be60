package io.dovetail.formats.orc;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dovetail.core.data.ValueText;
import io.dovetail.formats.nested.JsonFormat;
import io.dovetail.formats.typed.JsonText;
import java.io.IOException;
import java.util.List;
import org.apache.orc.TypeDescription;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.ListColumnVector;
import org.apache.orc.storage.ql.exec.vector.MapColumnVector;
import org.apache.orc.storage.ql.exec.vector.StructColumnVector;
import org.apache.orc.storage.ql.exec.vector.UnionColumnVector;
import org.jspecify.annotations.Nullable;

/** The values of one ORC type as JSON. */
final class NestedVector {
  private final TypeDescription stored;
  private final List<NestedVector> children;
  private final @Nullable VectorDecoder primitive;

  NestedVector(TypeDescription stored) {
    boolean isPrimitive = stored.getCategory().isPrimitive();
    this.stored = stored;
    this.primitive = isPrimitive ? VectorDecoder.of(stored) : null;
    this.children =
        isPrimitive ? List.of() : stored.getChildren().stream().map(NestedVector::new).toList();
  }

  String json(ColumnVector vector, int row) throws IOException {
    return JsonText.of(out -> write(vector, row, out));
  }

  private void write(ColumnVector vector, int row, JsonGenerator out) throws IOException {
    int place = VectorDecoder.placeOf(vector, row);
    if (place < 0) {
      out.writeNull();
    } else if (primitive != null) {
      JsonFormat.write(primitive.boxed(vector, place), out);
    } else if (vector instanceof UnionColumnVector union) {
      children.get(union.tags[place]).write(union.fields[union.tags[place]], place, out);
    } else if (vector instanceof ListColumnVector list) {
      out.writeStartArray();
      for (int i = 0; i < list.lengths[place]; i++) {
        children.get(0).write(list.child, (int) list.offsets[place] + i, out);
      }
      out.writeEndArray();
    } else if (vector instanceof MapColumnVector map) {
      out.writeStartObject();
      for (int i = 0; i < map.lengths[place]; i++) {
        out.writeFieldName(children.get(0).key(map.keys, (int) map.offsets[place] + i));
        children.get(1).write(map.values, (int) map.offsets[place] + i, out);
      }
      out.writeEndObject();
    } else {
      out.writeStartObject();
      for (int i = 0; i < children.size(); i++) {
        out.writeFieldName(stored.getFieldNames().get(i));
        children.get(i).write(((StructColumnVector) vector).fields[i], row, out);
      }
      out.writeEndObject();
    }
  }

  private String key(ColumnVector vector, int row) throws IOException {
    Object value = primitive == null ? null : primitive.boxed(vector, row);
    return value == null ? json(vector, row) : ValueText.of(value);
  }
}
