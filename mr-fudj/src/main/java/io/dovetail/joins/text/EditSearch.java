package io.dovetail.joins.text;

import static java.util.Objects.requireNonNull;

import io.dovetail.fudj.Bucket;
import io.dovetail.fudj.PairConsumer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds, among the left texts of one bucket, those within some edits of a right text. */
final class EditSearch {
  private final int[][] texts;
  private final long bucket;
  private final EditPlan plan;
  private final int edits;
  private final SegmentIndex all;

  /** Null where the texts differ in length. */
  private final @Nullable Segments segments;

  /** Null where a scan of all is sure to be quicker. */
  private final @Nullable SegmentIndex bySegment;

  private final boolean isSlice;
  private final Levenshtein levenshtein = new Levenshtein();
  private final LongArrayList probeHashes = new LongArrayList();
  private final LongArrayList ownHashes = new LongArrayList();
  private final IntArrayList candidates = new IntArrayList();

  /** For each text, the last right text that it was compared with. */
  private final int[] lastCompared;

  EditSearch(Bucket<Spelling> left, EditPlan plan, int edits, boolean ofOneLength) {
    Spelling[] spellings = new Spelling[left.size()];
    Arrays.setAll(spellings, left::key);
    this.texts = new int[left.size()][];
    Arrays.setAll(texts, member -> spellings[member].characters());
    this.bucket = left.id();
    this.plan = plan;
    this.edits = edits;
    this.all = SegmentIndex.ofAll(spellings);
    this.segments = ofOneLength ? new Segments(texts[0].length, edits) : null;
    this.isSlice = ofOneLength && plan.isSliced(texts[0].length);
    this.bySegment =
        segments != null && (isSlice || texts.length > segments.partnerHashes())
            ? index(spellings, segments)
            : null;
    this.lastCompared = new int[texts.length];
    Arrays.fill(lastCompared, -1);
  }

  /** Reports each partner once. */
  void probe(Spelling probe, int position, PairConsumer pairs) {
    findCandidates(probe);
    for (int i = 0; i < candidates.size(); i++) {
      int member = candidates.getInt(i);
      if (lastCompared[member] != position) {
        lastCompared[member] = position;
        int[] text = texts[member];
        if (levenshtein.isWithin(probe.characters(), text, edits)
            && (!isSlice || meetsFirstHere(text))) {
          pairs.accept(member, position);
        }
      }
    }
  }

  private void findCandidates(Spelling probe) {
    candidates.clear();
    int unpaired = segments == null ? 0 : Math.abs(probe.length() - segments.length());
    if (segments == null || bySegment == null) {
      all.find(0, probe, edits, unpaired, candidates);
      return;
    }
    probeHashes.clear();
    segments.hashPartner(probe.characters(), probeHashes);
    long listed = 0;
    for (int i = 0; i < probeHashes.size(); i++) {
      listed += isHere(probeHashes.getLong(i)) ? bySegment.count(probeHashes.getLong(i)) : 0;
    }
    // Short segments are so common that their lists name a text many times over.
    if (listed > texts.length) {
      all.find(0, probe, edits, unpaired, candidates);
      return;
    }
    for (int i = 0; i < probeHashes.size(); i++) {
      if (isHere(probeHashes.getLong(i))) {
        bySegment.find(probeHashes.getLong(i), probe, edits, unpaired, candidates);
      }
    }
  }

  /** Whether the first segment that a partner shares with the probe belongs to this slice. */
  private boolean meetsFirstHere(int[] text) {
    ownHashes.clear();
    requireNonNull(segments).hashOwn(text, ownHashes);
    int segment = 0;
    while (!probeHashes.contains(ownHashes.getLong(segment))) {
      segment++;
    }
    return isHere(ownHashes.getLong(segment));
  }

  private boolean isHere(long hash) {
    return !isSlice || plan.bucket(texts[0].length, hash) == bucket;
  }

  private SegmentIndex index(Spelling[] spellings, Segments cut) {
    IntArrayList owners = new IntArrayList();
    LongArrayList hashes = new LongArrayList();
    for (int member = 0; member < texts.length; member++) {
      ownHashes.clear();
      cut.hashOwn(texts[member], ownHashes);
      for (int segment = 0; segment < ownHashes.size(); segment++) {
        if (isHere(ownHashes.getLong(segment))) {
          owners.add(member);
          hashes.add(ownHashes.getLong(segment));
        }
      }
    }
    return new SegmentIndex(spellings, owners, hashes, owners.size() + 1);
  }
}
