package io.dovetail.xquery.bind;

import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.run.Code;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.om.NamespaceUri;

/**
 * A piece of the query that Saxon evaluates for each tuple.
 *
 * @param reads the variables that it needs, with what it reads of each; no constant is among them
 */
record Fragment(Code code, Map<Variable, Projection> reads) {
  static Fragment of(Variable variable, Projection projection) {
    return new Fragment(Code.of(variable.reference()), Map.of(variable, projection));
  }

  /** As the argument of a function. */
  Fragment in(String function) {
    return new Fragment(Code.of("Q{" + NamespaceUri.FN + "}" + function + "((", code, "))"), reads);
  }

  /** The scan that has all its variables, if it has any. */
  Optional<ScanPlan> scan() {
    List<Optional<ScanPlan>> scans =
        reads.keySet().stream()
            .map(
                variable ->
                    variable instanceof Variable.Scanned scanned
                        ? Optional.of(scanned.scan())
                        : Optional.<ScanPlan>empty())
            .distinct()
            .toList();
    return scans.size() == 1 ? scans.get(0) : Optional.empty();
  }
}
