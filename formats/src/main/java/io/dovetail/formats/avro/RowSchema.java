package io.dovetail.formats.avro;

import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.typed.TypedFile;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.JsonProperties;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/** The schema of a result. What Avro cannot say is kept in properties that other tools ignore. */
final class RowSchema {
  /** On a field whose column has a name that Avro forbids. */
  static final String NAME = "dovetail.name";

  /** On the bytes of a GEOMETRY and the string of a DECIMAL or an INTERVAL. */
  static final String TYPE = "dovetail.type";

  private RowSchema() {}

  /** Every field is a union of null and its type, in that order. */
  static Schema of(List<Field> fields) {
    List<String> names =
        ColumnNames.unique(fields.stream().map(field -> legal(field.name())).toList());
    List<Schema.Field> members = new ArrayList<>();
    for (Field field : fields) {
      Schema nullable = Schema.createUnion(Schema.create(Schema.Type.NULL), schema(field.type()));
      Schema.Field member =
          new Schema.Field(names.get(members.size()), nullable, null, JsonProperties.NULL_VALUE);
      if (!member.name().equals(field.name())) {
        member.addProp(NAME, field.name());
      }
      if (field.system().isKnown()) {
        member.addProp(TypedFile.CRS, field.system().text());
      }
      members.add(member);
    }
    return Schema.createRecord("Row", null, "io.dovetail.result", false, members);
  }

  private static String legal(String name) {
    return name.replaceAll("[^A-Za-z0-9_]", "_").replaceFirst("^(?=[0-9])", "_");
  }

  private static Schema schema(Type type) {
    return switch (type) {
      case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
      case BIGINT -> Schema.create(Schema.Type.LONG);
      case DOUBLE -> Schema.create(Schema.Type.DOUBLE);
      case VARCHAR -> Schema.create(Schema.Type.STRING);
      case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
      case TIME -> LogicalTypes.timeMicros().addToSchema(Schema.create(Schema.Type.LONG));
      case TIMESTAMP_NS ->
          LogicalTypes.localTimestampNanos().addToSchema(Schema.create(Schema.Type.LONG));
      case TIMESTAMP ->
          LogicalTypes.localTimestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
      // Avro's decimal needs one scale, fixed before the first row is known.
      case DECIMAL, INTERVAL, INTERVAL_NS -> marked(Schema.Type.STRING, type);
      case GEOMETRY, GEOGRAPHY -> marked(Schema.Type.BYTES, type);
      case TOKENS -> throw new IllegalArgumentException("tokens are never part of a result");
    };
  }

  private static Schema marked(Schema.Type stored, Type type) {
    Schema schema = Schema.create(stored);
    schema.addProp(TYPE, type.name());
    return schema;
  }
}
