package io.dovetail.formats.terminal;

import io.dovetail.core.data.BlockSink;
import io.dovetail.core.data.Field;
import io.dovetail.formats.ResultFormat;
import java.io.OutputStream;
import java.util.List;

/** An aligned table, with numbers to the right and long values cut. */
public record TerminalFormat(int width) implements ResultFormat {
  /** Without a width to fit into. */
  public TerminalFormat() {
    this(0);
  }

  @Override
  public String extension() {
    return ".txt";
  }

  @Override
  public BlockSink open(List<Field> fields, OutputStream out) {
    return new AlignedWriter(fields, width, out);
  }
}
