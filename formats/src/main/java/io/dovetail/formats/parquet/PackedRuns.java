package io.dovetail.formats.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes Parquet's mix of repeated and bit-packed numbers, which holds levels and dictionary
 * codes.
 */
final class PackedRuns {
  private static final int GROUP = 8;

  private final ByteBuffer data;
  private final int width;

  /** How many numbers the present run still has. */
  private int left;

  private boolean packed;
  private int repeated;
  private long bit;

  PackedRuns(ByteBuffer data, int width) throws IOException {
    if (width < 0 || width > Integer.SIZE) {
      throw new IOException("a page has numbers of " + width + " bits");
    }
    this.data = data.order(ByteOrder.LITTLE_ENDIAN);
    this.width = width;
  }

  /** Passes over the next numbers if they all have the given value, as far as one run shows. */
  boolean skipsAll(int value, int count) throws IOException {
    startRun();
    boolean same = !packed && repeated == value && left >= count;
    left -= same ? count : 0;
    return same;
  }

  int[] read(int count) throws IOException {
    int[] numbers = new int[count];
    for (int at = 0; at < count; ) {
      startRun();
      int taken = Math.min(left, count - at);
      if (packed) {
        unpack(numbers, at, at + taken);
      } else {
        Arrays.fill(numbers, at, at + taken, repeated);
      }
      at += taken;
      left -= taken;
    }
    return numbers;
  }

  private void unpack(int[] numbers, int from, int to) throws IOException {
    if (bit + (long) (to - from) * width > (long) data.limit() * Byte.SIZE) {
      throw new EOFException("a page ends early");
    }
    long mask = (1L << width) - 1;
    long next = bit;
    int lastWord = data.limit() - Long.BYTES;
    for (int i = from; i < to; i++, next += width) {
      int at = (int) (next >>> 3);
      numbers[i] = (int) (((at <= lastWord ? data.getLong(at) : tail(at)) >>> (next & 7)) & mask);
    }
    bit = next;
  }

  private long tail(int from) {
    long word = 0;
    for (int at = from; at < data.limit(); at++) {
      word |= (data.get(at) & 0xffL) << (Byte.SIZE * (at - from));
    }
    return word;
  }

  private void startRun() {
    while (left == 0) {
      long header = varint(data);
      packed = (header & 1) != 0;
      left = (int) Math.min(Integer.MAX_VALUE, (header >>> 1) * (packed ? GROUP : 1));
      if (packed) {
        bit = (long) data.position() * Byte.SIZE;
        // Some writers leave the last group's padding out.
        data.position((int) Math.min(data.limit(), data.position() + (header >>> 1) * width));
      } else {
        repeated = 0;
        for (int shift = 0; shift < width; shift += Byte.SIZE) {
          repeated |= (data.get() & 0xff) << shift;
        }
      }
    }
  }

  private static long varint(ByteBuffer data) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = data.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value & 0xffffffffL;
      }
    }
  }
}
