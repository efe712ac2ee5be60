package io.dovetail.xquery.values;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Expr;
import io.dovetail.relational.aggregate.AggregateCall;
import io.dovetail.relational.aggregate.AggregateFunction;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.values.Partial.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.sf.saxon.expr.Calculator;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DayTimeDurationValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.DurationValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.FloatValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.IntegerValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.YearMonthDurationValue;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate in two steps. As a form, it makes its value of an array of the merged {@link
 * #parts()}.
 */
public enum Total implements Form {
  COUNT,
  SUM,
  AVG,
  MIN,
  MAX;

  private static final long NUMBERS =
      Stream.of(Kind.INTEGER, Kind.DECIMAL, Kind.FLOAT, Kind.DOUBLE, Kind.NAN)
          .mapToLong(Kind::bit)
          .sum();

  /** What each sequence gives. */
  public List<Form> parts() {
    return switch (this) {
      case COUNT -> List.of(Plain.COUNT);
      case SUM -> List.of(Partial.KINDS, Partial.INEXACT, Partial.EXACT);
      case AVG -> List.of(Partial.KINDS, Partial.INEXACT, Partial.EXACT, Partial.VALUES);
      case MIN -> List.of(Partial.KINDS, Partial.LEAST, Partial.LEAST_KEY);
      case MAX -> List.of(Partial.KINDS, Partial.MOST, Partial.MOST_KEY);
    };
  }

  public List<AggregateCall> merging(List<Expr> parts) {
    List<AggregateCall> calls =
        new ArrayList<>(
            List.of(
                new AggregateCall(
                    this == COUNT ? AggregateFunction.SUM : AggregateFunction.BIT_OR,
                    parts.get(0),
                    false)));
    List<Expr> rest = List.copyOf(parts.subList(1, parts.size()));
    if (this == MIN || this == MAX) {
      calls.add(
          new AggregateCall(
              this == MIN ? AggregateFunction.ARG_MIN : AggregateFunction.ARG_MAX,
              rest,
              false,
              null,
              List.of()));
    } else {
      rest.forEach(part -> calls.add(new AggregateCall(AggregateFunction.SUM, part, false)));
    }
    return calls;
  }

  @Override
  public Type type() {
    return Type.VARCHAR;
  }

  @Override
  public void add(GroundedValue sequence, ColumnBuilder column, Setting setting)
      throws XPathException {
    setting.encoder.add(finish((ArrayItem) sequence.head()), Projection.ALL, null, column);
  }

  private GroundedValue finish(ArrayItem parts) throws XPathException {
    if (!(parts.get(0) instanceof NumericValue first)) {
      return this == COUNT || this == SUM ? Int64Value.ZERO : EmptySequence.getInstance();
    }
    if (this == COUNT) {
      return new Int64Value(first.longValue());
    }
    long kinds = first.longValue();
    boolean isExtreme = this == MIN || this == MAX;
    boolean isSingle =
        Long.bitCount(kinds) == 1
            && (isExtreme ? kinds != Kind.UNORDERED.bit() : kinds <= Kind.SECONDS.bit());
    if ((kinds & ~NUMBERS) != 0 && !isSingle) {
      throw new XPathException(
          "the values of "
              + name().toLowerCase(Locale.ROOT)
              + "() cannot be "
              + (isExtreme ? "compared" : "added"),
          "FORG0006");
    }
    if ((kinds & (Kind.FLOAT.bit() | Kind.DOUBLE.bit())) != 0) {
      double value =
          (kinds & Kind.NAN.bit()) != 0
              ? Double.NaN
              : isExtreme
                  ? real(parts, 1)
                  : (real(parts, 1) + real(parts, 2)) / (this == AVG ? real(parts, 3) : 1);
      return (kinds & Kind.DOUBLE.bit()) != 0
          ? new DoubleValue(value)
          : new FloatValue((float) value);
    }
    return isExtreme
        ? parts.get(1)
        : exact(
            kinds, (NumericValue) parts.get(2), this == AVG ? (NumericValue) parts.get(3) : null);
  }

  private static double real(ArrayItem parts, int position) {
    return parts.get(position) instanceof NumericValue number ? number.getDoubleValue() : 0;
  }

  private static AtomicValue exact(long kinds, NumericValue sum, @Nullable NumericValue count)
      throws XPathException {
    if (kinds == Kind.MONTHS.bit() || kinds == Kind.SECONDS.bit()) {
      DurationValue length =
          kinds == Kind.MONTHS.bit()
              ? YearMonthDurationValue.fromMonths(sum.getDecimalValue().intValue())
              : DayTimeDurationValue.fromSeconds(sum.getDecimalValue());
      return count == null ? length : length.divide(count.getDoubleValue());
    }
    if (count != null) {
      return Calculator.decimalDivide(sum, count);
    }
    return kinds == Kind.INTEGER.bit()
        ? IntegerValue.makeIntegerValue(sum.getDecimalValue().toBigInteger())
        : sum;
  }
}
