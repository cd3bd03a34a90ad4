package dev.resourcemon.internal.report;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScriptJsonTest {
  @Test
  void anyTextAndNumberReadsBackAndNoneCanEndTheScript() throws IOException {
    Random random = new Random(15);
    List<Object> values = new ArrayList<>(List.of("</script><!--", 1e300, -0.25));
    for (int i = 0; i < 500; i++) {
      int[] characters = random.ints(random.nextInt(80), 0, i % 2 == 0 ? 128 : 0x10000).toArray();
      values.add(new String(characters, 0, characters.length));
      values.add(random.nextGaussian());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = ScriptJson.open(bytes)) {
      json.writeStartObject();
      json.writeArrayFieldStart("values");
      for (Object value : values) {
        if (value instanceof String text) {
          json.writeString(text);
        } else {
          json.writeNumber((double) value);
        }
      }
      json.writeEndArray();
      json.writeEndObject();
    }

    assertThat(bytes.toString(US_ASCII)).doesNotContain("<");
    assertThat(new ObjectMapper().readValue(bytes.toByteArray(), Map.class).get("values"))
        .isEqualTo(values);
  }
}
