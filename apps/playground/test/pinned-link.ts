/** A link of version 1, as a user may have stored it. It must open for ever: never change it. */
export const PINNED =
  "#v1.eJxFjEEKwjAQRa8SPggtpD1ALuABus1moHEaTGckjYiIW9fewIu46008ibQqLv9_j3dBIuEjcYBDT4WSMiyKaoLDaaDSxB0sWGk5OFNfdTUsDjmMcQoTHArtQ1VUzjYIf5hyphEOG7PN83N-BPO63b38zSFOdevl2zOuMSvrVmB_Y-m1XnB9A3dYOE8";
