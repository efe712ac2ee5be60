package io.dovetail.core.hadoop;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.hadoop.io.Writable;

/** A MapReduce value: a block, and the stream of its partition that it belongs to. */
public final class BlockRecord implements Writable {
  private final BlockCodec codec = new BlockCodec();
  private byte[] buffer = {};
  private int stream;
  private Block block = new Block(0, List.of());

  public BlockRecord set(int stream, Block block) {
    this.stream = stream;
    this.block = block;
    return this;
  }

  public int stream() {
    return stream;
  }

  public Block block() {
    return block;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    ByteBuffer encoded = codec.encode(block);
    out.writeInt(stream);
    out.writeInt(encoded.limit());
    out.write(encoded.array(), encoded.arrayOffset(), encoded.limit());
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    stream = in.readInt();
    int length = in.readInt();
    if (buffer.length < length) {
      buffer = new byte[length];
    }
    in.readFully(buffer, 0, length);
    block = codec.decode(buffer, 0, length);
  }
}
