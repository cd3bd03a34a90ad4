package dev.resourcemon.internal.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  private final Secrets secrets = new Secrets(Map.of("DB_PASSWORD", "postgres15"));

  /** What is between the angle brackets is the secret. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1] jdbc:postgresql://ann:<hunter>@db:5432/shop",
        "redis://:<p@ss>@cache",
        "amqp://ann:<a/b#c>@mq/x?mail=ann@shop.test",
        "mongodb://ann:<1234>@a:1,b:2/shop",
        "https://<ghp_0123456789abcdefghij>@git.test/shop",
        "jdbc:oracle:thin:scott/<tiger>@//db:1521/shop",
        "connects[0: jdbc:mysql://db/shop?user=ann&password=<a&b>&ssl=true]",
        "connects[password=<x>][2]",
        "jdbc:sqlserver://db:1433;PWD={<a;b c>};user=ann@shop",
        "Server=db;Password=<a)b>;User Id=ann",
        "Login[user=ann, dbPassword=<x>, retries=2]",
        "[1] password = \"<two \\\" words>\", user = ann",
        "{\"client_secret\": \"<abc>\",\"api-key\":\"<d>\"}",
        "-Daws.secret.key=<abc> -Dx=1",
        "/feed?access_token=<abc>&page=2",
        "/blob?sv=1&sig=<a1B2c3D4%3D>&se=2",
        "\"poll token=<a1b2c3d4e5>\" #12 daemon",
        "Authorization: Bearer <a1b2.c3-d4_e5==>, then",
        "authorization: Basic <YW5uOmh1bnRlcg==>",
        "[2] <eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln>",
        "ann, <postgres15>",
        "<postgres15>"
      })
  void masksWhatIsPlainlyASecret(String marked) {
    String masked = marked.replaceAll("<[^>]*>", "***");

    assertThat(secrets.mask(marked.replaceAll("[<>]", ""))).isEqualTo(masked);
    assertThat(secrets.mask(masked)).isEqualTo(masked);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rejectsShortPassword(String)[1]",
        "password: too short",
        "password == confirmation",
        "password != null",
        "[1] password=, user=ann",
        "password= user=ann",
        "password=\"\"",
        "User[hasPassword=true, secret=null]",
        "token=IDENTIFIER",
        "token=MULTI_LINE_COMMENT_START",
        "token=Token{type=NUMBER, text=12}",
        "pass=2 bypass=false passes=10",
        "a Bearer token is refused without Basic authentication",
        "http://localhost:8080/users/ann@shop.test",
        "http://localhost:8080,ann@shop.test",
        "http://[::1]:80/@ann",
        "ssh://git@git.test:22/shop",
        "jdbc:oracle:thin:@//db:1521/shop",
        "mailto:ann@shop.test",
        "honeyJarIsFilledToTheBrim.whenAsked2",
        "socket:[4711]"
      })
  void leavesInnocentTextAsItIs(String text) {
    assertThat(secrets.mask(text)).isSameAs(text);
  }

  @ParameterizedTest
  @CsvSource({
    "GITHUB_TOKEN, ghs_a1b2c3d4, true",
    "PGPASSWORD, s3cret-word, true",
    "AWS_SECRET_ACCESS_KEY, /aBcDeFgHiJkLmNoPqRsTuVw, true",
    "npm_config_authToken, a1b2c3d4, true",
    "REPO_PSW, correct-horse-battery-staple, true",
    "stripe.api-key, sk_test_4eC39, true",
    "USE_TOKEN, true, false",
    "DB_PASSWORD, postgres, false",
    "DB_PASSWORD, test-password, false",
    "DB_PASSWORD, a1b2c3, false",
    "TOKEN_TTL, 86400000, false",
    "TOKEN_URL, https://login.test/v2, false",
    "SECRET_NAME, shop-db-2024, false",
    "TOKENIZER, cl100k_base, false",
    "SONAR_PROJECT_KEY, shop-2024, false",
    "PWD, /home/ann/gone/shop-2024, false"
  })
  void masksAVariableOnlyIfItsNameAndItsValueSaySo(String name, String value, boolean masked) {
    assertThat(new Secrets(Map.of(name, value + "\n")).mask("uses " + value + "!"))
        .isEqualTo("uses " + (masked ? "***" : value) + "!");
  }

  @Test
  void thePathOfASecretIsNone(@TempDir Path folder) {
    String path = folder.toString();

    assertThat(new Secrets(Map.of("CLOUD_CREDENTIALS", path)).mask(path)).isEqualTo(path);
  }

  @Test
  void theNameOfAClassOrMethodIsCodeUnlessItIsALongSecret() {
    assertThat(secrets.maskName("shop.postgres15.DbTest")).isEqualTo("shop.postgres15.DbTest");
    assertThat(secrets.maskName("postgres15[postgres15]")).isEqualTo("postgres15[***]");
    String token = "ghp_0123456789abcdefghij";
    assertThat(new Secrets(Map.of("TOKEN", token)).maskName(token)).isEqualTo("***");
  }

  @Test
  void aClassIsMaskedEachTimeThatItComes() {
    for (int test = 0; test < 2; test++) {
      assertThat(secrets.maskClass("shop.DbTest")).isEqualTo("shop.DbTest");
    }
    for (int test = 0; test < 2; test++) {
      assertThat(secrets.maskClass("shop.DbTest[postgres15]")).isEqualTo("shop.DbTest[***]");
    }
  }

  /** The fork masks a text, and Maven masks it again, so an id must not hang on the count. */
  @Test
  void noTextMakesItThrowOrChangesWhenMaskedAgain() {
    String[] pieces =
        ("password|token|=|:|://|@|/|\"|'|{|}|[|]|)|\\| |,|;|&|a|1|.|Bearer |eyJ|jdbc:oracle:|null"
                + "|a1b2c3d4e5f6g7h8")
            .split("\\|", -1);
    Random random = new Random(21);
    for (int i = 0; i < 50_000; i++) {
      StringBuilder text = new StringBuilder();
      for (int count = random.nextInt(10); count > 0; count--) {
        text.append(pieces[random.nextInt(pieces.length)]);
      }
      String once = secrets.mask(text.toString());

      assertThat(secrets.mask(once)).as("%s", text).isEqualTo(once);
    }
  }
}
