package dev.tollgate.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Limits;
import dev.tollgate.event.Rejection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventStreamTest {
  /** Each event as LINE:ID and each rejection as LINE:STATUS, read in pieces of seeded sizes. */
  private static String read(byte[] input) throws IOException {
    Random random = new Random(input.length);
    EventStream events =
        new EventStream(
            new ByteArrayInputStream(input) {
              @Override
              public synchronized int read(byte[] into, int offset, int length) {
                return super.read(
                    into, offset, Math.min(length, 1 + random.nextInt(1 + input.length / 40)));
              }
            });
    List<String> seen = new ArrayList<>();
    while (true) {
      try {
        JsonNode event = events.next();
        if (event == null) {
          return String.join(" ", seen);
        }
        seen.add(events.line() + ":" + event.path("id").asText("?"));
      } catch (Rejection rejection) {
        seen.add(events.line() + ":" + rejection.status());
      }
    }
  }

  /** In these tests a slash stands for a line end, and a single quote for a double one. */
  private static String spelt(String text) {
    return text.replace('/', '\n').replace('\'', '"');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'id':'a'}// /{'id':'b'}                           | 1:a 4:b
          {'id':'a'}/{/'id':'b'}/{'id':'c'}                  | 1:a 2:400 3:400 4:c
          {'id':'a'}/{'id':'b'}{'id':'c'}/                   | 1:a 2:400
          {'id':'a'} {'id':'b'}                              | 1:a 1:b
          [{'id':'a'},{'id':'}\\'],'}]                       | 1:a 1:}"],
          [/ {/  'id':'a'/ },/ {/  'id':'b'/ }/]/            | 2:a 5:b
          {/ 'id':'a',/ 'x':[/{},/{}]/}/{/ 'id':'b'/}        | 1:a 7:b
          [{'id':'a'},{'id':oops},7,{'id':'b'}]              | 1:a 1:400 1:? 1:b
          [/ {'id':'cut,/ {'id':'b'}/]                       | 2:400 3:b
          [/{'id':'a'},/                                     | 2:a 1:400
          {'id':'cut/{'id':'b'}/{'id':'c'}                   | 1:400 2:b 3:c
          {'id':/{'id':'b'}/{'id':'c'}                       | 1:400 2:b 3:c
          {'id':/{'id':'b'}                                  | 1:400 2:b
          a title/{'id':'b'}                                 | 1:400 2:b
          {/ 'id':'a'/{/ 'id':'b'/}                          | 1:400 3:b
          {/ 'id':'a,/ 'x':1/}/{/ 'id':'b'/}                 | 1:400 5:b
          {'id':'a','id':'a'}/{'id':'b'}                     | 1:400 2:b
          []                                                 | ``
          ``                                                 | ``
          """)
  void findsEachEventWhateverTheLineEnds(String input, String expected) throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      assertEquals(expected, read(spelt(input).replace("\n", lineEnd).getBytes(UTF_8)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEachEncodingWithOrWithoutItsMark(String name) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      String input = spelt(mark + "{'id':'é上'}/" + mark + "{'id':'😀'}/");
      assertEquals("1:é上 2:😀", read(input.getBytes(Charset.forName(name))));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\u00e9", "\u00c0\u00af", "\u00ed\u00a0\u0080", "\u00f4\u0090\u0080\u0080"})
  void invalidUtf8SpoilsOnlyItsOwnEvent(String bytes) throws IOException {
    assertEquals(
        "1:400 2:b", read(spelt("{'id':'" + bytes + "'}/{'id':'b'}").getBytes(ISO_8859_1)));
    assertEquals(
        "1:400 1:b", read(spelt("[{'id':'" + bytes + "'},{'id':'b'}]").getBytes(ISO_8859_1)));
  }

  @Test
  void aLoneSurrogateSpoilsOnlyItsOwnEvent() throws IOException {
    byte[] input = spelt("[{'id':'x'},{'id':'b'}]").getBytes(UTF_16LE);
    input[17] = (byte) 0xD8;
    assertEquals("1:400 1:b", read(input));
  }

  @Test
  void theSizeLimitIsExactInEveryLayout() throws IOException {
    String frame = "{'id':'a','x':'%s'}";
    String fits = frame.formatted("x".repeat(Limits.MAX_BYTES - frame.length() + 2));
    String over = fits.replace("'a'", "'aa'");
    String far = frame.formatted("x".repeat(2 * Limits.MAX_BYTES));
    assertEquals(
        "1:413 2:a 3:413 4:413 5:a",
        read(spelt(String.join("/", over, fits, over, far, fits)).getBytes(UTF_8)));
    assertEquals(
        "1:413 1:a 1:413",
        read(spelt("[" + String.join(",", far, fits, over) + "]").getBytes(UTF_8)));
  }

  @Test
  void aSyntaxErrorIsPlacedInTheFile() throws IOException {
    EventStream events =
        new EventStream(new ByteArrayInputStream(spelt("//{/ 'id' 1/}").getBytes(UTF_8)));
    assertEquals(
        "Not valid JSON at line 4, column 7: a colon is missing.",
        assertThrows(Rejection.class, events::next).message());
  }
}
