package io.dovetail.joins.text;

import io.dovetail.fudj.Bucket;
import java.util.Arrays;

/**
 * The prefix ranks of some sets that belong to one bucket. A posting holds all that the first
 * filters need, so most candidates are refused without a visit to their set.
 */
final class Postings {
  // The ints of a posting.
  private static final int RANK = 0;
  private static final int SIZE = 1;
  private static final int POSITION = 2;
  private static final int MEMBER = 3;
  private static final int WIDTH = 4;

  /** So many sets stay in the CPU's cache between being fetched and being read. */
  private static final int BATCH = 128;

  private final RankedSet[] members;
  private int[] fields;
  private long[] signatures;
  private int count;

  /** The postings of a batch, each as a member above a position. */
  private long[] chosen = {};

  private Postings(RankedSet[] members, int capacity) {
    this.members = members;
    this.fields = new int[capacity * WIDTH];
    this.signatures = new long[2 * capacity];
  }

  static Postings of(Bucket<TokenSet> sets, PrefixPlan plan) {
    RankedSet[] members = new RankedSet[sets.size()];
    Postings postings = new Postings(members, members.length + members.length / 4 + 1);
    for (int from = 0; from < members.length; from += BATCH) {
      int to = Math.min(from + BATCH, members.length);
      // A loop of its own, so that the cache misses of successive sets overlap.
      for (int member = from; member < to; member++) {
        members[member] = sets.key(member).rankedBy(plan);
      }
      postings.addPrefixes(from, to, sets.id());
    }
    return postings;
  }

  /** The same postings, each moved to the place given for it. */
  Postings reordered(int[] places) {
    Postings moved = new Postings(members, count);
    for (int i = 0; i < count; i++) {
      System.arraycopy(fields, i * WIDTH, moved.fields, places[i] * WIDTH, WIDTH);
      moved.signatures[2 * places[i]] = lowSignature(i);
      moved.signatures[2 * places[i] + 1] = highSignature(i);
    }
    moved.count = count;
    return moved;
  }

  int count() {
    return count;
  }

  int rank(int posting) {
    return fields[posting * WIDTH + RANK];
  }

  int setSize(int posting) {
    return fields[posting * WIDTH + SIZE];
  }

  /** Where the rank lies in its set's prefix. */
  int position(int posting) {
    return fields[posting * WIDTH + POSITION];
  }

  /** Where the set lies in its bucket. */
  int member(int posting) {
    return fields[posting * WIDTH + MEMBER];
  }

  long lowSignature(int posting) {
    return signatures[2 * posting];
  }

  long highSignature(int posting) {
    return signatures[2 * posting + 1];
  }

  RankedSet set(int posting) {
    return members[member(posting)];
  }

  private void addPrefixes(int from, int to, long bucket) {
    int added = choose(from, to, bucket);
    if (count + added > fields.length / WIDTH) {
      int capacity = count + count / 2 + added;
      signatures = Arrays.copyOf(signatures, 2 * capacity);
      fields = Arrays.copyOf(fields, capacity * WIDTH);
    }
    for (int i = 0; i < added; i++, count++) {
      int member = (int) (chosen[i] >>> Integer.SIZE);
      int position = (int) chosen[i];
      RankedSet set = members[member];
      fields[count * WIDTH + RANK] = set.prefix()[position];
      fields[count * WIDTH + SIZE] = set.size();
      fields[count * WIDTH + POSITION] = position;
      fields[count * WIDTH + MEMBER] = member;
      signatures[2 * count] = set.lowSignature();
      signatures[2 * count + 1] = set.highSignature();
    }
  }

  /** Lists the distinct prefix ranks that belong to the bucket, and returns how many there are. */
  private int choose(int from, int to, long bucket) {
    int most = 0;
    for (int member = from; member < to; member++) {
      most += members[member].prefix().length;
    }
    if (most > chosen.length) {
      chosen = new long[most + most / 2];
    }
    int kept = 0;
    for (int member = from; member < to; member++) {
      RankedSet set = members[member];
      int[] prefix = set.prefix();
      int previous = -1;
      for (int position = 0; position < prefix.length; position++) {
        // Written always and kept sometimes: a branch here would be mispredicted for every set.
        chosen[kept] = (long) member << Integer.SIZE | position;
        int isInBucket = (int) (((set.bucket(position) ^ bucket) - 1) >>> (Long.SIZE - 1));
        kept += prefix[position] == previous ? 0 : isInBucket;
        previous = prefix[position];
      }
    }
    return kept;
  }
}
