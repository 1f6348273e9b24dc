package dev.tollgate.api;

import dev.tollgate.admin.AdminKey;
import dev.tollgate.admin.Credits;
import dev.tollgate.admin.Keys;
import dev.tollgate.admin.StoredPolicies;
import dev.tollgate.policy.CheckKind;
import java.util.List;

/** What an instance has once it has an admin key. */
public record Admin(
    AdminKey key, Keys keys, StoredPolicies policies, Credits credits, List<CheckKind> checks) {}
