/** The `value` events as `if a > b=true`, or with `hasPlaces` as `3:7 if a > b=true`. */
export const stepsIn = (events, hasPlaces) =>
  events
    .filter(({ kind }) => kind === "value")
    .map(({ location, message, values }) =>
      [
        hasPlaces && `${location.line}:${location.column}`,
        message,
        ...Object.entries(values).map(([label, value]) => `${label}=${JSON.stringify(value)}`),
      ]
        .filter(Boolean)
        .join(" "),
    );
