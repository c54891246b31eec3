package grade

const MaxMessages = maxMessages
