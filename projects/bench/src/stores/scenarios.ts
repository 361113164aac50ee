import assert from 'node:assert/strict';
import { type Entrant, lap } from '../harness/race';
import { USER_COUNT, type Payload, type Task } from '../payload';
import type { Board, Contestant } from './contestant';

/** An entrant that also knows the most row objects that one lap has renewed. */
export interface ListEntrant extends Entrant {
  renewed: number;
}

export function loaded(contestant: Contestant, payload: Payload): Board {
  const board = contestant.create();
  board.load(payload);
  board.rows();
  return board;
}

export function loadAndRead({ name, create }: Contestant, payload: () => Payload): Entrant {
  return {
    name,
    prepare() {
      const [board, given] = [create(), payload()];
      return lap(
        () => (board.load(given), board.rows()),
        (rows) => {
          assert.equal(rows.length, given.data.length);
          assert.ok(
            rows.every(
              ({ refs, assignee, created_by }) => refs?.assignee._id === assignee && refs.created_by._id === created_by,
            ),
          );
        },
      );
    },
  };
}

export function editAndReadList(contestant: Contestant, payload: Payload): ListEntrant {
  return listEntrant(contestant, payload, (board, turn) => {
    const index = (turn * 7919) % payload.data.length;
    const [id, title] = [`t${index}`, `Edit ${turn}`];
    return {
      write: () => board.editTask(id, title),
      check: (rows) =>
        assert.deepEqual([rows[index].title, rows[index].refs?.assignee._id], [title, rows[index].assignee]),
    };
  });
}

export function renameAndReadList(contestant: Contestant, payload: Payload): ListEntrant {
  return listEntrant(contestant, payload, (board, turn) => {
    const [id, name] = [`u${(turn * 37) % USER_COUNT}`, `Name ${turn}`];
    return {
      write: () => board.renameUser(id, name),
      check: (rows) =>
        assert.ok(
          rows.every(
            ({ refs, assignee, created_by }) =>
              (assignee === id) === (refs?.assignee.name === name) &&
              (created_by === id) === (refs?.created_by.name === name),
          ),
        ),
    };
  });
}

export function editAndReadRow(contestant: Contestant, payload: Payload, name = contestant.name): Entrant {
  const board = loaded(contestant, payload);
  let turn = 0;
  return {
    name,
    prepare() {
      const [id, title] = [`t${(++turn * 7919) % payload.data.length}`, `Edit ${turn}`];
      const row = board.selectRow(id);
      row();
      return lap(
        () => (board.editTask(id, title), row()),
        (task) => assert.deepEqual([task?.title, task?.refs?.assignee._id], [title, task?.assignee]),
      );
    },
  };
}

function listEntrant(
  contestant: Contestant,
  payload: Payload,
  plan: (board: Board, turn: number) => { write(): void; check(rows: readonly Task[]): void },
): ListEntrant {
  const board = loaded(contestant, payload);
  let turn = 0;
  const entrant: ListEntrant = {
    name: contestant.name,
    renewed: 0,
    prepare() {
      const before = board.rows();
      const { write, check } = plan(board, ++turn);
      return lap(
        () => (write(), board.rows()),
        (rows) => {
          check(rows);
          entrant.renewed = Math.max(entrant.renewed, rows.filter((row, index) => row !== before[index]).length);
        },
      );
    },
  };
  return entrant;
}
