// The monitor listens on every interface whatever it is told. Preloading this keeps it on loopback.
const http = require("node:http");
const net = require("node:net");

const listen = net.Server.prototype.listen;
net.Server.prototype.listen = function (target, ...rest) {
  // The other servers only test whether the port is free.
  if (this instanceof http.Server) {
    this.once("listening", () => console.log(`Listening on ${this.address().address}:${this.address().port}`));
  }

  const port = typeof target === "object" ? target.port : target;
  return listen.call(this, { port, host: "127.0.0.1" }, rest.find(argument => typeof argument === "function"));
};
