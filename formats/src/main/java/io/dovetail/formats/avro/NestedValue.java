package io.dovetail.formats.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import io.dovetail.formats.nested.JsonFormat;
import io.dovetail.formats.typed.JsonText;
import java.io.IOException;
import java.util.IdentityHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;

/** Records, arrays and maps as JSON text, with the values in them as columns would show them. */
final class NestedValue {
  private final IdentityHashMap<Schema, FieldDecoder> leaves = new IdentityHashMap<>();

  String json(Schema schema, Decoder in) throws IOException {
    return JsonText.of(out -> write(schema, in, out.setPrettyPrinter(new Spaced())));
  }

  private void write(Schema schema, Decoder in, JsonGenerator out) throws IOException {
    switch (schema.getType()) {
      case UNION -> write(schema.getTypes().get(in.readIndex()), in, out);
      case RECORD -> {
        out.writeStartObject();
        for (Schema.Field member : schema.getFields()) {
          out.writeFieldName(member.name());
          write(member.schema(), in, out);
        }
        out.writeEndObject();
      }
      case ARRAY -> {
        out.writeStartArray();
        for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
          for (long i = 0; i < count; i++) {
            write(schema.getElementType(), in, out);
          }
        }
        out.writeEndArray();
      }
      case MAP -> {
        out.writeStartObject();
        for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
          for (long i = 0; i < count; i++) {
            out.writeFieldName(new String(FieldDecoder.bytes(in), UTF_8));
            write(schema.getValueType(), in, out);
          }
        }
        out.writeEndObject();
      }
      case FLOAT -> out.writeNumber(in.readFloat());
      default -> JsonFormat.write(leaves.computeIfAbsent(schema, FieldDecoder::of).read(in), out);
    }
  }

  /** With a blank after commas and colons, as Avro's own tools print records. */
  private static final class Spaced extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
      out.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
      out.writeRaw(", ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
      out.writeRaw(", ");
    }
  }
}
