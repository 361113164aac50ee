export function isGone(error: unknown): boolean {
  const { status } = Object(error) as { status?: unknown };
  return status === 404 || status === 410;
}
