package io.dovetail.formats.orc;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.typed.Digits;
import io.dovetail.formats.typed.TypedFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.orc.TypeDescription;

/**
 * Results as ORC. What ORC has no type for is marked with an attribute that other tools ignore.
 *
 * @param decimals the digits of each DECIMAL column, which ORC has to know before the first row
 */
record OrcFormat(Map<Integer, Digits> decimals) implements ResultFormat {
  @Override
  public String extension() {
    return ".orc";
  }

  @Override
  public boolean needsRows(List<Field> fields) {
    return fields.stream().anyMatch(field -> field.type() == Type.DECIMAL);
  }

  @Override
  public ResultFormat fittedTo(BlockReader rows) throws IOException {
    return new OrcFormat(Digits.of(rows));
  }

  @Override
  public BlockSink open(List<Field> fields, OutputStream out) throws IOException {
    List<String> names = ColumnNames.unique(fields.stream().map(Field::name).toList());
    TypeDescription schema = TypeDescription.createStruct();
    for (int i = 0; i < fields.size(); i++) {
      schema.addField(
          names.get(i), stored(fields.get(i).type(), decimals.getOrDefault(i, Digits.LEAST)));
      if (fields.get(i).system().isKnown()) {
        schema.getChildren().get(i).setAttribute(TypedFile.CRS, fields.get(i).system().text());
      }
    }
    return new StripeWriter(schema, out);
  }

  private static TypeDescription stored(Type type, Digits digits) {
    return switch (type) {
      case BOOLEAN -> TypeDescription.createBoolean();
      case BIGINT -> TypeDescription.createLong();
      case DOUBLE -> TypeDescription.createDouble();
      case VARCHAR -> TypeDescription.createString();
      case DATE -> TypeDescription.createDate();
      case TIMESTAMP, TIMESTAMP_NS -> marked(TypeDescription.createTimestamp(), type);
      case INTERVAL, INTERVAL_NS -> marked(TypeDescription.createString(), type);
      case DECIMAL ->
          digits.precision() <= Digits.USUAL_PRECISION
              ? TypeDescription.createDecimal().withScale(digits.scale())
              : marked(TypeDescription.createString(), type);
      case TIME -> marked(TypeDescription.createLong(), type);
      // Readers older than ORC's own geometry type could not open the file at all.
      case GEOMETRY, GEOGRAPHY, TOKENS -> marked(TypeDescription.createBinary(), type);
    };
  }

  private static TypeDescription marked(TypeDescription stored, Type type) {
    return stored.setAttribute(VectorDecoder.MARK, type.name());
  }
}
