package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.ScalarFunction;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A call as it was written: checks the number of its arguments and casts them. */
public record Signature(String name, List<Expr> arguments) {
  public int size() {
    return arguments.size();
  }

  /** An argument; folded, so that {@code -2.5} counts as a literal. */
  public Expr get(int index) {
    return Constants.foldFully(arguments.get(index));
  }

  public Expr get(int index, Type type) {
    Expr argument = Coercion.implicit(get(index), type, name);
    return IntervalTerms.is(argument) ? Constants.foldFully(argument) : argument;
  }

  public void expect(int count) {
    expect(count, count);
  }

  public void expect(int least, int most) {
    if (size() < least || size() > most) {
      String range = most == Integer.MAX_VALUE ? "at least " + least : least + " to " + most;
      String count = least == most ? String.valueOf(least) : range;
      String noun = count.endsWith(" 1") || most == 1 ? " argument" : " arguments";
      throw new UserException(label(name) + " takes " + count + noun + ", but was given " + size());
    }
  }

  public void expectAtLeast(int least) {
    expect(least, Integer.MAX_VALUE);
  }

  /** The call of a function whose parameters after the first {@code required} are optional. */
  public Call bind(ScalarFunction function, Type result, int required, Type... parameters) {
    expect(required, parameters.length);
    return new Call(
        function, result, IntStream.range(0, size()).mapToObj(i -> get(i, parameters[i])).toList());
  }

  List<Expr> all(Type type) {
    return IntStream.range(0, size()).mapToObj(i -> get(i, type)).toList();
  }

  /** All arguments, cast to the type that they have in common. */
  public List<Expr> unified() {
    List<Expr> folded = arguments.stream().map(Constants::fold).toList();
    Optional<Type> common = Coercion.commonType(folded);
    if (common.isEmpty()) {
      throw TypeMismatch.mixing(label(name), folded);
    }
    return all(common.get());
  }

  /** For a test of equality, in which a text may meet a number. */
  Signature asKeys() {
    return new Signature(name, NumberKey.ifMixed(arguments.stream().map(Constants::fold).toList()));
  }

  /** The narrowest type of number that holds the argument, which must be a number. */
  Expr number(int index) {
    Expr argument = get(index);
    if (argument.type().isNumeric()) {
      return argument;
    }
    return get(index, Constants.isNull(argument) ? Type.BIGINT : Type.DECIMAL);
  }

  /** How messages name a function or an operator. */
  static String label(String name) {
    return Character.isLetter(name.charAt(0)) ? name : "the operator " + name;
  }
}
