package io.dovetail.xquery.values;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.xquery.files.Projection;
import java.io.Serializable;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import org.jspecify.annotations.Nullable;

/** How a sequence becomes one value of a column. */
public interface Form extends Serializable {
  Type type();

  void add(GroundedValue sequence, ColumnBuilder column, Setting setting) throws XPathException;

  /** What the forms of one task share. */
  final class Setting {
    final Encoder encoder = new Encoder();
    final Processor processor;
    final int timezone;
    Encoder.@Nullable Origin origin;

    /** The implicit time zone is in minutes. */
    public Setting(Processor processor, int timezone) {
      this.processor = processor;
      this.timezone = timezone;
    }

    public void comesFrom(Encoder.Origin place) {
      origin = place;
    }
  }

  /** The sequence itself, or the part of its items that is read later. */
  record Whole(Projection projection) implements Form {
    public static final Whole ALL = new Whole(Projection.ALL);

    @Override
    public Type type() {
      return Type.VARCHAR;
    }

    @Override
    public void add(GroundedValue sequence, ColumnBuilder column, Setting setting)
        throws XPathException {
      setting.encoder.add(sequence, projection, setting.origin, column);
    }
  }

  /** A key of {@code order by} or {@code group by}. NaN lies next to the empty sequence. */
  record Key(boolean emptyLeast) implements Form {
    @Override
    public Type type() {
      return Type.VARCHAR;
    }

    @Override
    public void add(GroundedValue sequence, ColumnBuilder column, Setting setting)
        throws XPathException {
      AtomicValue atom = Atoms.one(sequence, "a key of order by or group by");
      column.add(
          atom == null
              ? (emptyLeast ? "!" : "~")
              : atom.isNaN() ? (emptyLeast ? "#" : "}") : Atoms.key(atom, setting.timezone));
    }
  }

  /**
   * A number that is at most, or at least, the place of each value. NULL if none can be compared.
   */
  record Bound(boolean upper, Untyped untyped) implements Form {
    /** What an untyped value is compared as. */
    public enum Untyped {
      TEXT,
      NOT_TEXT,
      UNKNOWN
    }

    @Override
    public Type type() {
      return Type.DOUBLE;
    }

    @Override
    public void add(GroundedValue sequence, ColumnBuilder column, Setting setting)
        throws XPathException {
      Double bound = null;
      for (AtomicValue atom : Atoms.of(sequence)) {
        boolean isOpen = atom.isUntypedAtomic() && untyped != Untyped.TEXT;
        double place =
            isOpen && untyped == Untyped.UNKNOWN
                ? (upper ? 1 : -1) * Double.POSITIVE_INFINITY
                : Atoms.place(
                    isOpen ? Atoms.guessed((net.sf.saxon.value.StringValue) atom) : atom,
                    setting.timezone);
        if (!Double.isNaN(place) && (bound == null || upper == (place > bound))) {
          bound = place;
        }
      }
      column.add(bound);
    }
  }
}
