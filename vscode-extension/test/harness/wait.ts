import { setTimeout } from "node:timers/promises";

/** How long any one condition may take. It is generous, because only a failing test waits it out. */
export const patience = Number(process.env.PALS_PATIENCE_SECONDS ?? 120) * 1000;

/** How long one try may take, of something that `eventually` repeats. */
export const attempt = { timeout: 8000 };

/** Repeats a check until it stops throwing, and returns its result. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}
