import { request } from "./api.js";
import { byId, input } from "./dom.js";

// At any other address, this page stands in for one that needs a token.
const isAtOwnAddress = location.pathname === "/sign-in";

/** @param {RequestInit} options */
async function changeSession(options) {
  try {
    await request("/session", options);
    if (isAtOwnAddress) {
      location.assign("/map");
    } else {
      location.reload();
    }
  } catch (failure) {
    byId("outcome").textContent = failure instanceof Error ? failure.message : String(failure);
  }
}

byId("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  changeSession({ method: "POST", headers: { Authorization: `Bearer ${input("token").value.trim()}` } });
});
byId("sign-out").addEventListener("click", () => changeSession({ method: "DELETE" }));
byId("sign-out").hidden = !isAtOwnAddress;
