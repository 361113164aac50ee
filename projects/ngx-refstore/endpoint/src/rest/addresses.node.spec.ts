import { RestEndpoint, type RestGenerics } from 'ngx-refstore/endpoint';

const endpoint = (urlPrefix: string, path: string) => new RestEndpoint<RestGenerics>({ urlPrefix, path });

it.each([
  ['https://api.example', 'tasks/:id', 'https://api.example/tasks/1'],
  ['//api.example:8080', ':id', '//api.example:8080/1'],
  ['https://api.example', '{/:id}', 'https://api.example/1'],
  ['https://api.example', '', 'https://api.example?id=1'],
  ['https://api.example/', 'tasks/:id', 'https://api.example/tasks/1'],
  ['https://api.example/v', '2/:id', 'https://api.example/v2/1'],
  ['/my api', '/my tasks/:id', '/my api/my tasks/1'],
  ['', '/my\u00a0tasks/:id', '/my\u00a0tasks/1'],
  ['/index.php?route=', 'tasks/:id', '/index.php?route=tasks/1'],
  ['', '/tasks/:id\\:archive', '/tasks/1:archive'],
  ['', '/Tasks\\(:id\\)', '/Tasks(1)'],
])('%j and %j make %j, whose key the endpoint knows', (prefix, path, url) => {
  const own = endpoint(prefix, path);
  expect([own.url({ id: 1 }), own.testKey(own.key({ id: 1 }))]).toEqual([url, true]);
  expect(own.testKey(endpoint(prefix, '/other/one').key())).toBe(false);
});
