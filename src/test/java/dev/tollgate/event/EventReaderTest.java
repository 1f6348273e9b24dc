package dev.tollgate.event;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EventReaderTest {
  private static Event read(String json) {
    return EventReader.read(Json.parse(json.replace('\'', '"')));
  }

  private static Rejection refused(String json) {
    return assertThrows(Rejection.class, () -> read(json), json);
  }

  private static List<String> contents(Event event) {
    return event.parts().stream()
        .flatMap(part -> part.contents().stream())
        .map(text -> text.pointer() + "=" + text.value())
        .toList();
  }

  @Test
  void infersTheType() {
    assertEquals(EventType.LLM_INPUT, read("{'text':'a','type':null}").type());
    assertEquals(EventType.LLM_OUTPUT, read("{'output':'a'}").type());
    assertEquals(EventType.TOOL_CALL, read("{'toolArgs':{}}").type());
    assertEquals(EventType.TOOL_RESPONSE, read("{'Tool-Name':'t','output':'a'}").type());
    assertEquals(EventType.TOOL_CALL, read("{'payload':{'method':'tools/call'}}").type());
    assertEquals(EventType.TOOL_CALL, read("{'TYPE':'Tool_Call'}").type());
  }

  @Test
  void keepsEveryTextWithItsPointerAsSpelt() {
    assertEquals(
        List.of(
            "/Content=a",
            "/message=[1]",
            "/payload=a/b",
            "/payload/a~1b/1=c",
            "/payload/a~1b/1/c=d"),
        contents(read("{'Content':'a','message':[1.0],'payload':{'a/b':[1,{'c':'d'}]}}")));
    assertEquals(
        "/fields/toolDescription",
        read("{'fields':{'toolDescription':'a'}}")
            .own()
            .fields()
            .get("tool_description")
            .pointer());
  }

  @Test
  void namesAnUnknownOrRepeatedKey() {
    assertEquals(
        "Unknown key \"contnet\". The nearest known one is \"content\".",
        refused("{'contnet':'a'}").message());
    assertEquals(
        "The key \"tool_name\" is repeated as \"toolName\".",
        refused("{'tool_name':'a','toolName':'b'}").message());
    assertFalse(refused("{'ann@example.com':1}").message().contains("ann"));
  }

  @Test
  void refusesWhatItCannotUse() {
    for (String bad :
        List.of(
            "{}",
            "[]",
            "{'content':null}",
            "{'type':'tool'}",
            "{'id':{}}",
            "{'tool_name':1}",
            "{'scope':{'a':[]}}",
            "{'fields':'a'}",
            "{'timestamp':'soon'}",
            "{'timestamp':'2027-02-30T10:00:00Z'}",
            "{'timestamp':'2027-01-05T10:00:00+530'}",
            "{'timestamp':1e999999999}",
            "{'type':'settle','content':'a'}")) {
      assertEquals(400, refused(bad).status());
    }
  }

  @Test
  void limitsScopeInBytes() {
    assertEquals(
        Map.of("user", "é".repeat(256), "org", "1.50"),
        read("{'scope':{'user':'" + "é".repeat(256) + "','org':1.50,'ip':null}}").scope());
    assertEquals(413, refused("{'scope':{'user':'" + "é".repeat(257) + "'}}").status());
  }

  @Test
  void readsTimestamps() {
    for (String time :
        List.of(
            "1799143260",
            "'2027-01-05T10:01:00Z'",
            "'2027-01-05T11:01:00+01:00'",
            "'2027-01-05T15:31:00+0530'",
            "'2027-01-05 05:01:00.000-05'",
            "'2027-01-05t10:01z'",
            "'2027-01-05T11:01:00+01:00[Europe/Paris]'",
            "'2027-01-05 10:01:00'")) {
      assertEquals(
          Instant.parse("2027-01-05T10:01:00Z"), read("{'timestamp':" + time + "}").timestamp());
    }
  }
}
