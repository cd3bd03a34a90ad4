package dev.resourcemon.it.gate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tables of docs/findings-json.md, to which a real file is held. */
final class DocumentedSchema {
  private static final Pattern TABLE = Pattern.compile("\\| Field of (?:an? |the )(\\w+) \\|.*");
  private static final Pattern FIELD =
      Pattern.compile("\\| `(\\w+)` \\| ([\\w ]+?)(\\?)? \\| (.*) \\|");

  private record Field(String type, boolean optional, String meaning) {}

  private final Map<String, Map<String, Field>> objects = new HashMap<>();

  private DocumentedSchema(List<String> page) {
    Map<String, Field> fields = new HashMap<>();
    for (String line : page) {
      Matcher table = TABLE.matcher(line);
      Matcher field = FIELD.matcher(line);
      if (table.matches()) {
        fields = objects.computeIfAbsent(table.group(1), name -> new HashMap<>());
      } else if (field.matches()) {
        fields.put(
            field.group(1), new Field(field.group(2), field.group(3) != null, field.group(4)));
      }
    }
    objects.get("violation").putAll(objects.get("finding"));
  }

  static void check(JsonNode file) throws IOException {
    new DocumentedSchema(Files.readAllLines(Path.of("../docs/findings-json.md")))
        .check(file, "file");
  }

  private void check(JsonNode value, String type) {
    if (type.startsWith("list of ")) {
      assertThat(value.isArray()).as("%s is a list", value).isTrue();
      value.forEach(each -> check(each, type.substring("list of ".length())));
    } else if (type.equals("number")) {
      assertThat(value.isNumber()).as("%s is a number", value).isTrue();
    } else if (type.equals("text") || type.equals("word")) {
      assertThat(value.textValue()).as("%s is text", value).isNotEmpty();
    } else {
      Map<String, Field> fields = objects.get(type);
      assertThat(value.fieldNames()).toIterable().isSubsetOf(fields.keySet());
      fields.forEach((name, field) -> checkField(value, name, field));
    }
  }

  private void checkField(JsonNode object, String name, Field field) {
    assertThat(object.has(name) || field.optional).as("%s has %s", object, name).isTrue();
    if (object.has(name)) {
      check(object.get(name), field.type);
      if (field.type.equals("word")) {
        assertThat(field.meaning).contains("`" + object.get(name).asText() + "`");
      }
    }
  }
}
