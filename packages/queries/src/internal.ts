export { type Asking, answersUnder, wellFoundedAnswersUnder } from "./answers.js";
export { questionOf } from "./goal-program.js";
export { relevantPart, suitsTables, type Tabled, tabledQuestion } from "./route.js";
