require("semver").gt("1.10.0", "1.9.0");
