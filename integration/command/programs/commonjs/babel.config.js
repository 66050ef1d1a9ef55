throw new Error("read");
