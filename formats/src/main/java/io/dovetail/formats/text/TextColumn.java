package io.dovetail.formats.text;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.Field;
import io.dovetail.core.data.Type;
import io.dovetail.formats.Doubt;
import io.dovetail.formats.files.Excerpt;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column whose values are stored as text, and how to read them. */
public record TextColumn(
    String name, Type type, Style style, Basis basis, @Nullable Doubt doubt, int srid)
    implements Serializable {
  TextColumn(String name, Type type, Style style, Basis basis, @Nullable Doubt doubt) {
    this(name, type, style, basis, doubt, 0);
  }

  /** Where the type comes from. */
  public enum Basis {
    DECLARED,
    DETECTED,
    /** Only NULLs were seen. */
    NO_VALUES,
    /** Only words for NULL, such as NA, were seen; it is text until a value says otherwise. */
    NULL_WORDS,
    /** The same, but a query has needed another type than text, in which those words are NULL. */
    ALL_MISSING
  }

  /** Whether the first value will give it its type. */
  public boolean awaitsValue() {
    return basis != Basis.DECLARED && basis != Basis.DETECTED;
  }

  boolean isDetectedText() {
    return basis == Basis.DETECTED && type == Type.VARCHAR && doubt == null;
  }

  /** Why a query starts over on meeting a value that {@link #widens} the column. */
  public String surprise(Cell cell) {
    return cell.in(name)
        + (awaitsValue()
            ? " follows rows in which the column had no value"
            : " is not a " + type + " like the values in the first rows");
  }

  /** The same column, whose geometries must have this SRID if they have any. */
  TextColumn withSrid(int other) {
    return new TextColumn(name, type, style, basis, doubt, other);
  }

  public Field field() {
    return new Field(name, type, ReferenceSystem.of(srid));
  }

  /** Whether a value that does not fit changes the type, rather than being an error. */
  public boolean widens() {
    return awaitsValue()
        || (basis == Basis.DETECTED && type != Type.VARCHAR && type != Type.GEOMETRY);
  }

  /** A declared type cannot fall back on text, so its doubt is an error as soon as it is read. */
  public void requireReadable() {
    if (doubt != null && basis == Basis.DECLARED) {
      throw new UserException(doubt.message());
    }
  }

  public ValueParser parser(Conventions conventions) {
    return new ValueParser(basis == Basis.DECLARED, style, conventions).expecting(srid);
  }

  /** Why the parser has just refused a value; it follows the line's number. */
  public String refusal(String value, ValueParser parser) {
    String shown = Excerpt.of(value);
    String cure =
        "; correct the value, declare the column as VARCHAR in the option columns, or set the option on-error=skip";
    return ", column "
        + Excerpt.visible(name)
        + ": "
        + switch (type) {
          case VARCHAR ->
              shown + " is not valid UTF-8; save the file as UTF-8, or set the option encoding";
          case GEOMETRY ->
              parser.straySrid() != 0
                  ? "the SRID is %s, but %s in the first rows; keep each system in a table of its own, or set the option crs to ignore the SRIDs"
                      .formatted(parser.straySrid(), srid)
                  : "bad WKT "
                      + shown
                      + ": "
                      + Excerpt.of(parser.geometryProblem()).replace("\"", "")
                      + cure;
          default -> shown + " is not a " + type + " (" + ValueParser.example(type) + ")" + cure;
        };
  }

  public static Set<Integer> untyped(List<TextColumn> columns) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).awaitsValue() && columns.get(i).basis() != Basis.NULL_WORDS)
        .boxed()
        .collect(Collectors.toSet());
  }

  public static Map<Integer, Doubt> doubts(List<TextColumn> columns) {
    Map<Integer, Doubt> doubts = new TreeMap<>();
    for (int i = 0; i < columns.size(); i++) {
      Doubt doubt = columns.get(i).doubt();
      if (doubt != null && columns.get(i).basis() != Basis.DECLARED) {
        doubts.put(i, doubt);
      }
    }
    return doubts;
  }
}
