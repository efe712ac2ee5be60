package io.dovetail.formats.avro;

import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.ResultFormat;
import io.dovetail.formats.typed.NanoColumns;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Results as an Avro container that any Avro reader opens. */
public record AvroFormat(NanoColumns nanos) implements ResultFormat {
  public AvroFormat() {
    this(NanoColumns.NONE);
  }

  @Override
  public boolean needsRows(List<Field> fields) {
    return Field.types(fields).contains(Type.TIMESTAMP_NS);
  }

  @Override
  public ResultFormat fittedTo(BlockReader rows) throws IOException {
    NanoColumns.Survey survey = new NanoColumns.Survey();
    rows.drainTo(survey::add);
    return new AvroFormat(survey.result());
  }

  @Override
  public String extension() {
    return ".avro";
  }

  @Override
  public BlockSink open(List<Field> fields, OutputStream out) throws IOException {
    return nanos.counting(new AvroWriter(nanos.declared(fields), out));
  }
}
