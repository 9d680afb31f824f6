// What this tab is looking at, and as whom. The token is sent as a header and never as a cookie.

export const choice = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export const linkTo = (changes) => `#${new URLSearchParams({ ...choice(), ...changes })}`;

export const choose = (changes) => location.replace(linkTo(changes));

export const token = {
  get: () => sessionStorage.getItem("token"),
  set: (value) => sessionStorage.setItem("token", value),
};
