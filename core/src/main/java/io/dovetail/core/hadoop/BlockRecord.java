package io.dovetail.core.hadoop;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.hadoop.io.Writable;

/**
 * A MapReduce value: a block or its address in the {@link ShuffleLog}, and the stream that it
 * belongs to.
 */
public final class BlockRecord implements Writable {
  private static final long INLINE = -1;

  private final BlockCodec codec = new BlockCodec();
  private byte[] buffer = {};
  private int stream;
  private int length;
  private long address = INLINE;
  private Block block = new Block(0, List.of());

  public BlockRecord set(int stream, Block block) {
    this.stream = stream;
    this.address = INLINE;
    this.block = block;
    return this;
  }

  /** Leaves only the address to be written. */
  void moveTo(ShuffleLog log, int task) throws IOException {
    ByteBuffer encoded = codec.encode(block);
    length = encoded.limit();
    address = log.append(task, encoded);
  }

  void fetchFrom(ShuffleLog log) throws IOException {
    log.read(address, buffer, length);
    block = codec.decode(buffer, 0, length);
  }

  public int stream() {
    return stream;
  }

  public Block block() {
    return block;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(stream);
    out.writeLong(address);
    if (address == INLINE) {
      ByteBuffer encoded = codec.encode(block);
      out.writeInt(encoded.limit());
      out.write(encoded.array(), encoded.arrayOffset(), encoded.limit());
    } else {
      out.writeInt(length);
    }
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    stream = in.readInt();
    address = in.readLong();
    length = in.readInt();
    if (buffer.length < length) {
      buffer = new byte[length];
    }
    if (address == INLINE) {
      in.readFully(buffer, 0, length);
      block = codec.decode(buffer, 0, length);
    }
  }
}
