package io.dovetail.xquery.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.xquery.files.Projection;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DecimalValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.DurationValue;
import net.sf.saxon.value.FloatValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringToDouble11;
import org.jspecify.annotations.Nullable;

/** What sum, avg, min and max keep of a sequence, such that SQL's aggregates can merge it. */
public enum Partial implements Form {
  /** A bit for each {@link Kind} among the values. */
  KINDS(Type.BIGINT),
  VALUES(Type.BIGINT),
  /** The sum of the doubles and floats. */
  INEXACT(Type.DOUBLE),
  /** The sum of the other numbers, or of the months or seconds. */
  EXACT(Type.DECIMAL),
  LEAST(Type.VARCHAR),
  LEAST_KEY(Type.VARCHAR),
  MOST(Type.VARCHAR),
  MOST_KEY(Type.VARCHAR);

  /** Numbers are promoted to the last of their kinds; no other two kinds mix. */
  public enum Kind {
    INTEGER(0),
    DECIMAL(1),
    FLOAT(2),
    DOUBLE(3),
    NAN(4),
    MONTHS(5),
    SECONDS(6),
    TEXT(7),
    TRUTH(8),
    DATE(9),
    TIME(10),
    DATE_TIME(11),
    UNORDERED(12);

    private final int place;

    Kind(int place) {
      this.place = place;
    }

    public long bit() {
      return 1L << place;
    }

    static Kind of(AtomicValue atom) {
      return switch (atom.getPrimitiveType().getFingerprint()) {
        case StandardNames.XS_INTEGER -> INTEGER;
        case StandardNames.XS_DECIMAL -> DECIMAL;
        case StandardNames.XS_FLOAT -> FLOAT;
        case StandardNames.XS_DOUBLE -> DOUBLE;
        case StandardNames.XS_YEAR_MONTH_DURATION -> MONTHS;
        case StandardNames.XS_DAY_TIME_DURATION -> SECONDS;
        case StandardNames.XS_STRING, StandardNames.XS_ANY_URI -> TEXT;
        case StandardNames.XS_BOOLEAN -> TRUTH;
        case StandardNames.XS_DATE -> DATE;
        case StandardNames.XS_TIME -> TIME;
        case StandardNames.XS_DATE_TIME -> DATE_TIME;
        default -> UNORDERED;
      };
    }
  }

  private final Type type;

  Partial(Type type) {
    this.type = type;
  }

  @Override
  public Type type() {
    return type;
  }

  @Override
  public void add(GroundedValue sequence, ColumnBuilder column, Setting setting)
      throws XPathException {
    List<AtomicValue> atoms = Atoms.of(sequence);
    if (atoms.isEmpty()) {
      column.addNull();
      return;
    }
    for (int i = 0; this != VALUES && i < atoms.size(); i++) {
      if (atoms.get(i).isUntypedAtomic()) {
        atoms.set(
            i,
            StringToDouble11.getInstance()
                .convertString(atoms.get(i).getUnicodeStringValue())
                .asAtomic());
      }
    }
    switch (this) {
      case KINDS -> column.addLong(kinds(atoms));
      case VALUES -> column.addLong(atoms.size());
      case INEXACT -> column.addDouble(inexact(atoms));
      case EXACT -> column.add(exact(atoms));
      case LEAST, MOST ->
          setting.encoder.add(extreme(atoms, setting), Projection.ALL, null, column);
      case LEAST_KEY, MOST_KEY -> column.add(Atoms.key(extreme(atoms, setting), setting.timezone));
    }
  }

  private static long kinds(List<AtomicValue> atoms) {
    long kinds = 0;
    for (AtomicValue atom : atoms) {
      kinds |= Kind.of(atom).bit() | (atom.isNaN() ? Kind.NAN.bit() : 0);
    }
    return kinds;
  }

  private static double inexact(List<AtomicValue> atoms) {
    double sum = 0;
    for (AtomicValue atom : atoms) {
      sum +=
          atom instanceof DoubleValue || atom instanceof FloatValue
              ? ((NumericValue) atom).getDoubleValue()
              : 0;
    }
    return sum;
  }

  private static @Nullable BigDecimal exact(List<AtomicValue> atoms) throws XPathException {
    BigDecimal sum = null;
    for (AtomicValue atom : atoms) {
      BigDecimal value =
          atom instanceof DecimalValue number
              ? number.getDecimalValue()
              : atom instanceof DurationValue length
                  ? length.getTotalSeconds().add(BigDecimal.valueOf(length.getTotalMonths()))
                  : null;
      sum = sum == null ? value : value == null ? sum : sum.add(value);
    }
    return sum;
  }

  private AtomicValue extreme(List<AtomicValue> atoms, Setting setting) throws XPathException {
    AtomicValue best = atoms.get(0);
    for (AtomicValue atom : atoms.subList(1, atoms.size())) {
      int order =
          Arrays.compareUnsigned(
              Atoms.key(atom, setting.timezone).getBytes(UTF_8),
              Atoms.key(best, setting.timezone).getBytes(UTF_8));
      best = ((this == LEAST || this == LEAST_KEY) ? order < 0 : order > 0) ? atom : best;
    }
    return best;
  }
}
