package dev.tollgate.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Grant;

/** All that may be shown of a key after it was made. */
public record ApiKey(String id, Grant grant, String created) {
  public ObjectNode toJson() {
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("id", id).put("policy", grant.policy());
    ObjectNode scope = json.putObject("scope");
    grant.scope().forEach(scope::put);
    ArrayNode maySet = json.putArray("may_set");
    grant.maySet().forEach(maySet::add);
    return json.put("created", created);
  }

  static ApiKey parse(String text) {
    Members members = new Members(Json.parse(text));
    return new ApiKey(members.text("id"), members.grant(), members.text("created"));
  }
}
