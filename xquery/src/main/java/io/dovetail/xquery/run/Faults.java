package io.dovetail.xquery.run;

import io.dovetail.core.UserException;
import java.util.List;
import java.util.Optional;
import net.sf.saxon.expr.parser.XPathParser;
import net.sf.saxon.trans.XPathException;

/** Saxon's errors, as messages for the user. */
public final class Faults {
  private Faults() {}

  /** For an error in the whole text of a query. */
  public static UserException of(XPathException error, String query) {
    return of(error, new Code(List.of(new Code.Piece(query, 1, 1))), Optional.empty(), "");
  }

  /**
   * With its code, its place in the query, and the place of the data.
   *
   * @param otherwise the place to give if the error has none
   */
  static UserException of(
      XPathException error, Code evaluated, Optional<Code.Piece> otherwise, String data) {
    net.sf.saxon.s9api.Location place = error.getLocator();
    boolean nested =
        place instanceof XPathParser.NestedLocation inner && inner.getLineNumber() <= 0;
    int written =
        place == null
            ? 0
            : nested
                ? ((XPathParser.NestedLocation) place).getLocalLineNumber()
                : place.getLineNumber();
    int line = evaluated.writtenLine(written);
    String where =
        line > 0 && place != null
            ? " at line "
                + line
                + ", column "
                + Math.max(1, place.getColumnNumber())
                + " of the query"
            : otherwise
                .map(
                    piece ->
                        " at line " + piece.line() + ", column " + piece.column() + " of the query")
                .orElse("");
    String code =
        error.getErrorCodeQName() == null ? "FOER0000" : error.getErrorCodeQName().getLocalPart();
    return new UserException(code + where + data + ": " + error.getMessage(), error);
  }
}
