// node-opcua-client, steered by a test: each line of input is a command as a JSON array, and each gets one line of
// answer that starts with "=> ". The argument is a folder for the client's certificate.
import { createHash } from "node:crypto";
import { on } from "node:events";
import { createInterface } from "node:readline";
import { OPCUACertificateManager } from "node-opcua-certificate-manager";
import * as opcua from "node-opcua-client";

/** @type {opcua.OPCUAClient | undefined} */
let client;
/** @type {opcua.ClientSession} */
let session;
/** @type {AsyncIterator<opcua.DataValue[]>} */
let changes;
let heard = { good: 0, bad: 0 };

/** @param {opcua.DataValue} data */
function describe(data) {
  const { dataType, arrayType, dimensions, value } = data.value;
  const matrix = arrayType === opcua.VariantArrayType.Matrix ? `[${dimensions}]` : "";
  const text = value instanceof Date ? value.toISOString() : String(value);
  return `${data.statusCode.name} ${opcua.DataType[dataType]}${matrix} ${text}`;
}

/** @type {Record<string, (...parameters: string[]) => Promise<string>>} */
const commands = {
  async connect(endpointUrl, policy, userName, password) {
    await client?.disconnect();
    client = opcua.OPCUAClient.create({
      applicationName: "Peer",
      securityPolicy: opcua.coerceSecurityPolicy(policy),
      securityMode: policy === "None" ? "None" : "SignAndEncrypt",
      connectionStrategy: { maxRetry: 0 },
      transportTimeout: 90_000,
      clientCertificateManager: certificates,
    });
    await client.connect(endpointUrl);
    session = await client.createSession(
      userName ? { type: opcua.UserTokenType.UserName, userName, password } : { type: opcua.UserTokenType.Anonymous },
    );
    return opcua.MessageSecurityMode[session.endpoint.securityMode];
  },

  async thumbprint() {
    return createHash("sha1").update(client?.getCertificate() ?? Buffer.alloc(0)).digest("hex");
  },

  async browse(nodeId) {
    const result = await session.browse({ nodeId, referenceTypeId: "HierarchicalReferences", includeSubtypes: true, resultMask: 63 });
    return (result.references ?? []).map((reference) => reference.browseName.name).join(" ");
  },

  async find(path) {
    const result = await session.translateBrowsePath(opcua.makeBrowsePath("ObjectsFolder", path));
    return String(result.targets?.[0]?.targetId ?? result.statusCode.name);
  },

  async read(nodeId) {
    return describe(await session.read({ nodeId, attributeId: opcua.AttributeIds.Value }));
  },

  // As an HMI does, it asks the server which type to send.
  async write(nodeId, json) {
    const dataType = await session.getBuiltInDataType(opcua.resolveNodeId(nodeId));
    const value = JSON.parse(json);
    const arrayType = Array.isArray(value) ? opcua.VariantArrayType.Array : opcua.VariantArrayType.Scalar;
    const status = await session.write({
      nodeId,
      attributeId: opcua.AttributeIds.Value,
      value: { value: { dataType, arrayType, value } },
    });
    return status.name;
  },

  async monitor(nodeId) {
    const subscription = await session.createSubscription2({ requestedPublishingInterval: 50, publishingEnabled: true });
    const item = opcua.ClientMonitoredItem.create(
      subscription,
      { nodeId, attributeId: opcua.AttributeIds.Value },
      { samplingInterval: 10, queueSize: 10 },
    );
    changes = on(item, "changed");
    return commands.next();
  },

  // As an HMI's screen does, it follows many values and keeps none.
  async follow(...nodeIds) {
    const subscription = await session.createSubscription2({ requestedPublishingInterval: 250, publishingEnabled: true });
    const items = nodeIds.map((nodeId) => ({ nodeId, attributeId: opcua.AttributeIds.Value }));
    const group = await subscription.monitorItems(items, { samplingInterval: 250, queueSize: 1 }, opcua.TimestampsToReturn.Both);
    group.on("changed", (_item, data) => heard[data.statusCode.isGood() ? "good" : "bad"]++);
    return String(group.monitoredItems.filter((item) => item.statusCode.isGood()).length);
  },

  // What the followed values have reported since it was last asked.
  async heard() {
    const answer = JSON.stringify(heard);
    heard = { good: 0, bad: 0 };
    return answer;
  },

  async next() {
    return describe((await changes.next()).value[0]);
  },
};

const certificates = new OPCUACertificateManager({ rootFolder: process.argv[2], automaticallyAcceptUnknownCertificate: true });
for await (const line of createInterface({ input: process.stdin })) {
  const [name, ...parameters] = JSON.parse(line);
  const answer = await commands[name](...parameters).catch((failure) => `refused: ${failure.message}`);
  console.log(`=> ${answer.replaceAll("\n", " ")}`);
}
await client?.disconnect();
process.exit(0);
