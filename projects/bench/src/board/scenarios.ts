import assert from 'node:assert/strict';
import { type Entrant, lap, race } from '../harness/race';
import { figures, milliseconds, verdict } from '../harness/report';
import { type People, USER_COUNT, userIdsOf } from '../payload';
import type { Board, Contestant, Row } from './contestant';

export const TASK_COUNT = 10_000;

/** Contestants, ours first, and what they are raced on. */
export interface Field<Payload> {
  readonly contestants: readonly Contestant<Payload>[];
  /** Gives a function that makes a fresh payload of that many tasks. */
  payloadOf(taskCount: number): () => Payload;
  /** Prints how the contestants' times compare with a target. */
  judge(times: readonly number[], atLeast: number): void;
}

export function loaded<Payload>(contestant: Contestant<Payload>, payload: Payload): Board<Payload> {
  const board = contestant.create();
  board.load(payload);
  board.rows();
  return board;
}

export async function benchLoad<Payload>(field: Field<Payload>, atLeast: number): Promise<void> {
  const payload = field.payloadOf(TASK_COUNT);
  const check = (rows: readonly Row[]): void => assert.ok(rows.length === TASK_COUNT && rows.every(hasItsUsers));
  const entrants = field.contestants.map(({ name, create }): Entrant => ({
    name,
    prepare() {
      const [board, given] = [create(), payload()];
      return lap(() => (board.load(given), board.rows()), check);
    },
  }));
  const times = await race(entrants, { rounds: 40, collect: true });
  figures('Load, read the list', namesOf(entrants), times.map(milliseconds));
  field.judge(times, atLeast);
}

export function benchEdit<Payload>(field: Field<Payload>, atLeast: number): Promise<void> {
  return benchList(field, 'Edit one task, read the list', atLeast, 1, (board, turn) => {
    const index = (turn * 7919) % TASK_COUNT;
    const [id, title] = [`t${index}`, `Edit ${turn}`];
    return {
      write: () => board.editTask(id, title),
      isRight: (rows) => rows[index].title === title && hasItsUsers(rows[index], index),
    };
  });
}

export function benchRename<Payload>(field: Field<Payload>, atLeast: number): Promise<void> {
  return benchList(field, 'Rename one user, read the list', atLeast, (2 * TASK_COUNT) / USER_COUNT, (board, turn) => {
    const [id, name] = [`u${(turn * 37) % USER_COUNT}`, `Name ${turn}`];
    const isRight = (user: People['assignee']): boolean => (user._id === id) === (user.name === name);
    return {
      write: () => board.renameUser(id, name),
      isRight: (rows) => rows.every((row) => isRight(peopleOf(row).assignee) && isRight(peopleOf(row).created_by)),
    };
  });
}

export async function benchRow<Payload>(field: Field<Payload>, atLeast: number): Promise<void> {
  function entrant(contestant: Contestant<Payload>, count = TASK_COUNT, name = contestant.name): Entrant {
    const board = loaded(contestant, field.payloadOf(count)());
    let turn = 0;
    return {
      name,
      prepare() {
        const index = (++turn * 7919) % count;
        const [id, title] = [`t${index}`, `Edit ${turn}`];
        const read = board.selectRow(id);
        read();
        return lap(
          () => (board.editTask(id, title), read()),
          (row) => assert.ok(row?.title === title && hasItsUsers(row, index)),
        );
      },
    };
  }
  const [ours] = field.contestants;
  const entrants = field.contestants.map((contestant) => entrant(contestant));
  entrants.push(entrant(ours, 10 * TASK_COUNT, `${ours.name}, 10 times the rows`));
  const times = await race(entrants, { rounds: 12, laps: 10 });
  figures('Edit one task, read that row', namesOf(entrants), times.map(milliseconds));
  field.judge(times, atLeast);
  verdict('times slower with 10 times the rows', times[field.contestants.length] / times[0], { atMost: 2 });
}

async function benchList<Payload>(
  field: Field<Payload>,
  title: string,
  atLeast: number,
  expectedNewRows: number,
  plan: (board: Board<Payload>, turn: number) => { write(): void; isRight(rows: readonly Row[]): boolean },
): Promise<void> {
  const newRows = field.contestants.map(() => 0);
  const entrants = field.contestants.map((contestant, place): Entrant => {
    const board = loaded(contestant, field.payloadOf(TASK_COUNT)());
    let turn = 0;
    return {
      name: contestant.name,
      prepare() {
        const before = board.rows();
        const { write, isRight } = plan(board, ++turn);
        const check = (rows: readonly Row[]): void => {
          assert.ok(isRight(rows));
          newRows[place] = Math.max(newRows[place], rows.filter((row, index) => row !== before[index]).length);
        };
        return lap(() => (write(), board.rows()), check);
      },
    };
  });
  const times = await race(entrants, { rounds: 12, laps: 10 });
  const cells = times.map((time, place) => `${milliseconds(time)}, ${newRows[place]} new`);
  figures(title, namesOf(entrants), cells);
  field.judge(times, atLeast);
  assert.equal(newRows[0], expectedNewRows);
}

function peopleOf(row: Row): People {
  return (row.refs ?? row) as People;
}

function hasItsUsers(row: Row, index: number): boolean {
  const [{ assignee, created_by }, expected] = [peopleOf(row), userIdsOf(index)];
  return assignee._id === expected.assignee && created_by._id === expected.created_by;
}

function namesOf(entrants: readonly Entrant[]): string[] {
  return entrants.map(({ name }) => name);
}
