package io.dovetail.joins.prefix;

import io.dovetail.fudj.Summarizer;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A uniform sample of a side's distinct texts: those with the least hashes. */
final class TextSample implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int CAPACITY = 4096;

  /** Any text will do as a border, so a long one is cut. */
  private static final int MAX_LENGTH = 256;

  private final TreeMap<Integer, String> byHash = new TreeMap<>();

  record Sampler() implements Summarizer<String, TextSample> {
    @Override
    public TextSample empty() {
      return new TextSample();
    }

    @Override
    public TextSample add(TextSample sample, String text) {
      sample.offer(text.substring(0, Math.min(text.length(), MAX_LENGTH)));
      return sample;
    }

    @Override
    public TextSample merge(TextSample first, TextSample second) {
      second.byHash.values().forEach(first::offer);
      return first;
    }
  }

  /** Distinct and ascending, to cut the texts into at most so many equal parts. */
  String[] borders(int parts) {
    List<String> sorted = byHash.values().stream().sorted().toList();
    int count = Math.min(parts, sorted.size());
    return IntStream.range(1, count)
        .mapToObj(part -> sorted.get(part * sorted.size() / count))
        .toArray(String[]::new);
  }

  private void offer(String text) {
    int hash = HashCommon.murmurHash3(text.hashCode());
    if (byHash.size() < CAPACITY || hash < byHash.lastKey()) {
      byHash.putIfAbsent(hash, text);
      if (byHash.size() > CAPACITY) {
        byHash.pollLastEntry();
      }
    }
  }
}
