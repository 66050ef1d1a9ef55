const h = (...parts: unknown[]) => JSON.stringify(parts);
export const View = ({ id }: { id: number }) => <p id={id} />;
