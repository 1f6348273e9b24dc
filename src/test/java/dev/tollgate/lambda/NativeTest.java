package dev.tollgate.lambda;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks a class whose tests use a {@link NativeFunction}, and so need a zip to run. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
    named = NativeFunction.ZIP_PROPERTY,
    matches = ".+",
    disabledReason = "needs -Dtollgate.function=target/function.zip")
public @interface NativeTest {}
