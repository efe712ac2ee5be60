package io.dovetail.core.function;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.expr.ScalarFunction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A public static method of a user's class. It is NULL wherever an argument is, without being
 * called.
 */
public record UserFunction(
    String sqlName, Class<?> owner, String methodName, List<Class<?>> parameters)
    implements ScalarFunction {
  /** The function for the methods of that name; the first that takes the arguments is called. */
  public static FunctionLibrary library(String sqlName, Class<?> owner, String methodName) {
    List<Method> methods =
        Stream.of(owner.getMethods())
            .filter(
                method ->
                    method.getName().equalsIgnoreCase(methodName)
                        && Modifier.isStatic(method.getModifiers())
                        && Modifier.isPublic(owner.getModifiers()))
            .filter(
                method ->
                    Stream.concat(
                            Stream.of(method.getParameterTypes()),
                            Stream.of(method.getReturnType()))
                        .allMatch(type -> JavaTypes.of(type).isPresent()))
            .sorted(Comparator.comparing(Method::toString))
            .toList();
    if (methods.isEmpty()) {
      throw new UserException(
          "the public class "
              + owner.getName()
              + " needs a public static method "
              + methodName
              + " whose types are among "
              + JavaTypes.NAMES);
    }
    return (name, arguments) ->
        name.equals(sqlName)
            ? Optional.of(bind(methods, new Signature(name, arguments)))
            : Optional.empty();
  }

  private static Expr bind(List<Method> methods, Signature call) {
    List<Type> given =
        call.arguments().stream()
            .map(Expr::type)
            .map(type -> type.isTimestamp() ? Type.TIMESTAMP : type)
            .toList();
    Method best =
        Collections.max(
            methods,
            Comparator.comparingInt(
                method ->
                    typesOf(method).equals(given)
                        ? 2
                        : method.getParameterCount() == given.size() ? 1 : 0));
    UserFunction function =
        new UserFunction(
            call.name(),
            best.getDeclaringClass(),
            best.getName(),
            List.of(best.getParameterTypes()));
    return call.bind(
        function,
        JavaTypes.of(best.getReturnType()).orElseThrow(),
        best.getParameterCount(),
        typesOf(best).toArray(Type[]::new));
  }

  private static List<Type> typesOf(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(type -> JavaTypes.of(type).orElseThrow())
        .toList();
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Method method;
    try {
      method = owner.getMethod(methodName, parameters.toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
    return BoxedRow.map(
        call,
        block,
        row -> {
          Object[] arguments =
              IntStream.range(0, row.size())
                  .mapToObj(i -> JavaTypes.toJava(row.get(i), parameters.get(i)))
                  .toArray();
          try {
            return JavaTypes.fromJava(method.invoke(null, arguments));
          } catch (InvocationTargetException | IllegalAccessException e) {
            if (e.getCause() instanceof VirtualMachineError fatal) {
              throw fatal;
            }
            throw new UserException(
                "the function "
                    + sqlName
                    + " ("
                    + owner.getName()
                    + "."
                    + methodName
                    + ") failed on "
                    + Stream.of(arguments)
                        .map(Constants::quote)
                        .collect(Collectors.joining(", ", "(", ")"))
                    + ": "
                    + (e.getCause() == null ? e : e.getCause()),
                e,
                false);
          }
        });
  }
}
