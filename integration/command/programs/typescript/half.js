throw new Error("an old build");
