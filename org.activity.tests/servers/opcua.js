// A PLC on node-opcua, for the tests. Takes a port, a folder for its certificates and perhaps the only
// security policy to offer, and prints every write and call. It trusts only the clients in that folder's trusted/certs.
const ua = require("node-opcua");

const TYPES = ["Boolean", "SByte", "Byte", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Float", "Double"];

function addVariable(namespace, owner, id, type, writable) {
  const dataType = ua.DataType[type];
  const zero = type === "Boolean" ? false : type.endsWith("64") ? [0, 0] : 0;
  let held = new ua.Variant({ dataType, arrayType: ua.VariantArrayType.Scalar, value: zero });
  const set = (variant) => {
    held = variant;
    console.log(`write ${id} ${ua.DataType[variant.dataType]} ${variant.value}`);
    return ua.StatusCodes.Good;
  };
  const access = writable ? "CurrentRead | CurrentWrite" : "CurrentRead";
  namespace.addVariable({
    componentOf: owner,
    nodeId: id,
    browseName: id.slice(2),
    dataType: type,
    accessLevel: access,
    userAccessLevel: access,
    minimumSamplingInterval: 100,
    value: { get: () => held, set },
  });
}

function addMethod(namespace, owner, name, types, status) {
  const inputArguments = types.map((type, i) => ({ name: `in${i}`, dataType: ua.DataType[type] }));
  const method = namespace.addMethod(owner, { nodeId: `s=${name}`, browseName: name, inputArguments });
  method.bindMethod((values, context, done) => {
    console.log(`call ${name}(${values.map((value) => value.value)})`);
    done(null, { statusCode: status });
  });
}

async function main(port, folder, policy) {
  const server = new ua.OPCUAServer({
    port,
    host: "127.0.0.1",
    hostname: "127.0.0.1",
    securityPolicies: policy && [ua.SecurityPolicy[policy]],
    serverInfo: { applicationUri: "urn:test:plc" },
    serverCertificateManager: new ua.OPCUACertificateManager({ rootFolder: folder }),
    userCertificateManager: new ua.OPCUACertificateManager({ rootFolder: `${folder}/users` }),
    userManager: { isValidUser: (user, password) => user === "operator" && password === "s3cr3t wörd" },
  });
  await server.initialize();
  const space = server.engine.addressSpace;
  space.registerNamespace("urn:test:other");
  const namespace = space.registerNamespace("urn:test:cell");
  const cell = namespace.addObject({ organizedBy: space.rootFolder.objects, nodeId: "i=1", browseName: "Cell" });
  TYPES.forEach((type) => addVariable(namespace, cell, `s=${type}`, type, true));
  addVariable(namespace, cell, 's="DB1"."Sensor"', "Boolean", false);
  addMethod(namespace, cell, "Move", ["Int16", "Boolean"], ua.StatusCodes.Good);
  addMethod(namespace, cell, "Halt", [], ua.StatusCodes.Good);
  addMethod(namespace, cell, "Refuse", [], ua.StatusCodes.BadInvalidState);
  await server.start();
  console.log(`listens on 127.0.0.1:${port}`);
}

main(Number(process.argv[2]), process.argv[3], process.argv[4]);
