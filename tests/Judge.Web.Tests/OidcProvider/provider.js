// A real OpenID Connect provider on a free port of loopback. It prints its address, and answers 503 until it has read
// the site's client as a line of JSON. It ends with its standard input, so it cannot outlive the tests.
import { createServer } from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

// The package's own forms load a font from another host.
const form = `<!DOCTYPE html><html lang="en"><title>Provider</title><link rel="icon" href="data:,">
<main><form method="post" id="provider-form"><input name="subject"><input name="handle"><input name="name">
<button id="allow">Allow</button><button id="deny" name="deny" value="yes">Deny</button></form></main></html>`;

const people = new Map();
let answer = (_, response) => response.writeHead(503).end();
const server = createServer((request, response) => answer(request, response));
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
const issuer = `http://127.0.0.1:${server.address().port}`;
console.log(issuer);

async function interact(provider, request, response) {
  if (request.method === "GET") {
    response.writeHead(200, { "Content-Type": "text/html" }).end(form);
    return;
  }

  const { params } = await provider.interactionDetails(request, response);
  const { subject, handle, name, deny } = Object.fromEntries(new URLSearchParams(await text(request)));
  if (deny) {
    await provider.interactionFinished(request, response, { error: "access_denied" });
    return;
  }

  people.set(subject, { sub: subject, preferred_username: handle || undefined, name: name || undefined });
  const grant = new provider.Grant({ accountId: subject, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const result = { login: { accountId: subject }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(request, response, result);
}

for await (const line of createInterface({ input: process.stdin })) {
  const provider = new Provider(issuer, {
    clients: [{ ...JSON.parse(line), token_endpoint_auth_method: "client_secret_post" }],
    claims: { openid: ["sub"], profile: ["name", "preferred_username"] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_, accountId) => ({ accountId, claims: () => people.get(accountId) }),
    pkce: { required: () => true },
  });
  const protocol = provider.callback();
  answer = (request, response) =>
    request.url.startsWith("/interaction/") ? interact(provider, request, response) : protocol(request, response);
  console.log("ready");
}

process.exit();
