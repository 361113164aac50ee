import { type Fields, type Id, isId, isRecord } from 'ngx-refstore/internal';
import type { AnswerReading, Exchange, WriteAnswer } from '../answer-notes';
import { isFields } from '../rest/request-init';
import type { RecordIdentity } from './record-identity';

declare const ngDevMode: unknown;

const WORD_OF_CONSENT = /^(ok|success(ful)?|created|saved|done|accepted|true|)$|\s/i;

/** Any success of a delete is an acknowledgement. Its body matters only if the path does not say which record it was. */
export function readDeletion(identity: RecordIdentity, { params, answer, status, args }: Exchange): AnswerReading {
  const isNamed = status !== 202 && identity.idInAnswer(answer, args) !== undefined;
  return { response: identity.record(params, {}) ?? (isNamed ? answer : null) };
}

export function readUpdate(identity: RecordIdentity, exchange: Exchange): AnswerReading {
  const { params, body, answer, method, known } = exchange;
  const isPlain = body === undefined || isFields(body);
  const record = isPlain ? identity.record(params, body) : undefined;
  const write = {
    entity: identity.entity,
    sent: isFields(body) ? identity.sent(body) : undefined,
    replaces: method === 'PUT',
  };
  if (isListOfRecords(identity, exchange)) return { response: answer };

  const [pathId, id] = [identity.idOf(params), answeredId(identity, exchange)];
  const isOther = (other: Id | undefined): boolean =>
    other !== undefined && pathId !== undefined && String(other) !== String(pathId);
  if (id !== undefined) {
    const isRenamed = isOther(id) && method !== 'POST' && known?.get(identity.entity, pathId as Id);
    const former = isRenamed ? { id: pathId as Id, address: exchange.address } : undefined;
    return { response: answer, write: { ...write, sent: record ?? write.sent, former } };
  }
  // A file has changed the record in a way that only the server knows. So has a body that gives it another id.
  const isKnown = record && !isOther(identity.idIn(write.sent));
  return acknowledged(identity, exchange, write, isKnown ? record : null);
}

export function readCreation(identity: RecordIdentity, exchange: Exchange): AnswerReading {
  const { body, answer, status, known } = exchange;
  const sent = isFields(body) ? identity.created(body) : undefined;
  const write = { entity: identity.entity, sent, replaces: false };
  if (isListOfRecords(identity, exchange)) return { response: answer };
  if (answeredId(identity, exchange) !== undefined) return { response: answer, write };
  if (identity.isOpen) return acknowledged(identity, exchange, write, null);
  if (identity.idIn(sent) !== undefined) return acknowledged(identity, exchange, write, sent);

  const located = identity.idAt(exchange.location, known);
  const isBare = isId(answer) && !WORD_OF_CONSENT.test(String(answer)) && !known?.get(identity.entity, answer);
  const id = located ?? (isBare ? identity.spelled(answer, known) : undefined);
  const record = id !== undefined && status !== 202 && !Array.isArray(body) && identity.entity.withId(sent ?? {}, id);
  if (!record || identity.idIn(record) === undefined) return acknowledged(identity, exchange, write, null);
  // 1 may as well be how many rows were written.
  return acknowledged(identity, exchange, write, record, located === undefined && Number(id) <= 1);
}

function answeredId(identity: RecordIdentity, { answer, status, args }: Exchange): Id | undefined {
  // What comes with a 202 is a job, or a receipt.
  return status === 202 ? undefined : identity.idInAnswer(answer, args);
}

/** The answer to a write of several records, or of a server that answers in lists. `[1]` is a count of rows. */
function isListOfRecords(identity: RecordIdentity, exchange: Exchange): boolean {
  const { answer } = exchange;
  const isRecordOf = (each: unknown): boolean =>
    identity.isOpen ? isRecord(each) : answeredId(identity, { ...exchange, answer: each }) !== undefined;
  return Array.isArray(answer) && answer.length > 0 && answer.every(isRecordOf);
}

function acknowledged(
  identity: RecordIdentity,
  { name, answer, status, args }: Exchange,
  write: WriteAnswer,
  response: Fields | null | undefined,
  isDoubtful = false,
): AnswerReading {
  const fields = isRecord(answer) ? answer : {};
  const wrapper = Object.keys(fields).find((key) => identity.idInAnswer(fields[key], args) !== undefined);
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && wrapper && status !== 202) {
    console.warn(
      `ngx-refstore: the answer to ${name} is no record, but has one under "${wrapper}". ` +
        `If that is the record, give the resource envelope: { record: '${wrapper}' }.`,
    );
  }
  const names = isDoubtful || wrapper !== undefined || Object.keys(fields);
  return { response, write: { ...write, acknowledgement: { names, isDeferred: status === 202 } } };
}
