package dev.tollgate.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.config.ConfigException;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.MemoryStore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The patterns and size checks, and mistakes in the options of all checks on text. */
class TextChecksTest {
  private static Rig rig(String options) {
    return Rig.of("controls:\n- {name: c, check: " + options + "}", new MemoryStore(10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "words: [cat]                 | A CAT, a catalogue   | A [PATTERN], a catalogue",
        "words: [project x]           | 😀 ｐrоject \u200b x! | 😀 [PATTERN]!",
        "words: [café]                | cafe\u0301 cafés     | [PATTERN] cafés",
        "words: [привет]              | ПРИВЕТ мир           | [PATTERN] мир",
        "words: [秘密]                 | 这是秘密文件           | 这是[PATTERN]文件",
        "words: [c++]                 | in c++.              | in [PATTERN].",
        "words: [pattern]             | a pattern [PATTERN]  | a [PATTERN] [PATTERN]",
        "words: kill, except: kill -9 | kill -9, then kill   | kill -9, then [PATTERN]",
        "regex: 'T-\\d+(?!\\d*x)'     | t-12 T-34x           | [PATTERN] T-34x"
      })
  void patternsAreMaskedWhereTheyWereWritten(String options, String sent, String masked) {
    JsonNode decision =
        rig("patterns, action: mask, " + options).judge("{'content':'" + sent + "'}");
    assertEquals(masked, decision.at("/masked/content").asText());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "size, max_chars: 3 | 'content':'😀😀😀' | 'content':'four' | too_long",
        "size, max_repeats: 3 | 'content':'aaa go go go' | 'content':'go, Go go go' | repeated_text",
        "size, max_repeats: 3 | 'content':'abababab' | 'tool_args':['a\\n\\n\\n\\n'] | repeated_text",
        "size, max_repeats: 2 | 'content':'👍🏽👍🏽' | 'content':'👍🏽👍🏽👍🏽' | repeated_text",
        "json | 'payload':{'role':'assistant','content':[{'type':'thinking','thinking':'Hm'},{'type':'text','text':'[]'}]} | 'payload':{'role':'assistant','content':[{'type':'thinking','thinking':'[]'}]} | invalid_json",
        "json | 'payload':{'output':[{'type':'reasoning','summary':[{'text':'Hm'}]},{'content':[{'text':'[]'}]}]} | 'output':'Hm' | invalid_json",
        "size, max_input_tokens: 9 | 'content':'Hi' | 'estimate':{'input_tokens':10} | too_many_tokens",
        "size, max_output_tokens: 9 | 'content':'Hi' | 'payload':{'messages':[],'max_tokens':10} | too_many_tokens",
        "patterns, regex: 'admin.:true' | 'tool_args':{'admin':false} | 'tool_args':{'admin':true} | pattern_matched"
      })
  void oneEventPassesAndTheOtherIsBlocked(String options, String good, String bad, String code) {
    assertEquals("allow", rig(options).judge("{" + good + "}").get("decision").asText());
    assertEquals(code, rig(options).judge("{" + bad + "}").at("/reasons/0/code").asText());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "pii, kinds: [emial] | Did you mean \"email\"",
        "pii, except: [emial] | Did you mean \"email\"",
        "pii, kinds: email, except: email | check nothing",
        "patterns, regex: '(a' | missing )",
        "patterns, regex: 'a*' | empty text",
        "patterns | needs",
        "size | at least one",
        "size, max_chars: 5, action: mask | cannot mask"
      })
  void aMistakeStopsTheLoadWithItsLine(String options, String cause) {
    String message = assertThrows(ConfigException.class, () -> rig(options)).getMessage();
    assertTrue(message.startsWith("p.yaml:2: ") && message.contains(cause), message);
  }
}
