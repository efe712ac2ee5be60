package io.dovetail.formats.nested;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.core.expr.EnumFunction;
import io.dovetail.core.expr.FunctionLibrary;
import io.dovetail.core.function.BoxedRow;
import io.dovetail.core.function.RowFunction;
import io.dovetail.core.function.Signature;
import io.dovetail.formats.files.Excerpt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Functions over text that holds JSON, as a nested member's column does. */
public enum JsonFunction implements EnumFunction, RowFunction {
  /** The value at a path: a scalar as it is, an array or object as JSON. */
  JSON_VALUE,
  JSON_ARRAY_LENGTH;

  public static final FunctionLibrary LIBRARY =
      (name, arguments) ->
          Optional.ofNullable(
              switch (name) {
                case "json_value", "json_extract_string" ->
                    new Signature(name, arguments)
                        .bind(JSON_VALUE, Type.VARCHAR, 2, Type.VARCHAR, Type.VARCHAR);
                case "json_array_length", "cardinality" ->
                    new Signature(name, arguments)
                        .bind(JSON_ARRAY_LENGTH, Type.BIGINT, 1, Type.VARCHAR);
                default -> ArrayFunction.resolve(new Signature(name, arguments));
              });

  private static final Pattern STEP =
      Pattern.compile("\\[(\\d{1,9})]|\\[(['\"])(.*?)\\2]|\\.([^.\\[\\]]+)");

  @Override
  public @Nullable Object apply(BoxedRow row) {
    String json = (String) row.get(0);
    if (this == JSON_ARRAY_LENGTH) {
      return (long) items(json).size();
    }
    String given = (String) row.get(1);
    String path = given.startsWith("$") ? given.substring(1) : "." + given;
    Node node = parse(json);
    Matcher step = STEP.matcher(path);
    for (int at = 0; at < path.length(); at = step.end()) {
      if (!step.region(at, path.length()).lookingAt()) {
        throw new UserException(
            "json_value cannot follow the path "
                + Excerpt.of(given)
                + "; write it as $.items[0].name, and use UNNEST for all items");
      }
      node =
          step.group(1) != null
              ? item(node, Integer.parseInt(step.group(1)))
              : member(node, Objects.requireNonNullElse(step.group(3), step.group(4)));
    }
    return node == null ? null : Node.shown(node).text();
  }

  /**
   * The items of an array. Any other value is its own only item, as an XML element that is not
   * repeated has to be.
   */
  static List<@Nullable String> items(String json) {
    if (!(parse(json) instanceof Node.Items array)) {
      return List.of(json);
    }
    List<@Nullable String> items = new ArrayList<>();
    array.items().forEach(item -> items.add(item == null ? null : Node.shown(item).text()));
    return items;
  }

  private static @Nullable Node item(@Nullable Node node, int index) {
    if (node instanceof Node.Items array) {
      return index < array.items().size() ? array.items().get(index) : null;
    }
    return index == 0 ? node : null;
  }

  private static @Nullable Node member(@Nullable Node node, String name) {
    return node instanceof Node.Members object
        ? object.members().get(object.members().containsKey(name) ? name : Node.ATTRIBUTE + name)
        : null;
  }

  /** A text that is no array or object is a string. */
  static @Nullable Node parse(String json) {
    try (JsonParser parser = JsonSyntax.FACTORY.createParser(json)) {
      if (json.stripLeading().matches("(?s)[\\[{].*") && parser.nextToken() != null) {
        Node node = JsonNodes.read(parser, new Allowance(false));
        if (parser.nextToken() == null) {
          return node;
        }
      }
    } catch (JsonProcessingException notJson) {
      // It only begins like JSON.
    } catch (IOException e) {
      throw new UserException(
          Excerpt.of(json)
              + " is too large for a JSON function; pick its parts with the option path",
          e);
    }
    return new Node.Scalar(Node.Kind.QUOTED, json);
  }
}
